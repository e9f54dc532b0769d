/* A grammar: in a pattern, a small letter stands for one of that rule's
 * choices, which are parted by bars. Deep down only the first few are taken, so
 * that each expansion ends. */
#include "fast/programs.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define LINES        40
#define LONGEST_LINE 78
#define NUMBER_WIDTH 5 /* of a line's number, and what must follow it */
#define DEEPEST      5

struct rule {
    char name;
    unsigned simple; /* how many of the choices lead no deeper */
    const char *choices;
};

static const struct rule rules[] = {
    {'v', 9, "A|B|C|X1|XYZZY|Z Z|A|B|Q"},
    {'i', 3, "I%|J%|K1%"},
    {'w', 5, "A$|B$|C$|N1$|A$"},
    {'k', 16, "0|1|2|3|7|10|255|.5|1.25|.1|3.14159|1E3|1 2|.|2E-3|\xFF"},
    {'d', 6, "0|1|2|3|4|5|ABS(n)AND3|LEN(s)AND3|2.7"},
    {'y', 6, "1|2|3|5|9|40|1+(n AND7)|LEN(s)+1"},
    /* Where the C64 and the C128 have sprites, colours and sound. */
    {'h', 3, "53280|53250+(d)|54272+(d)|56295-(d)|53277"},
    {'r', 7, "<|>|=|<=|>=|<>|= >"},
    {'n', 6,
     "v|k|v|k|i|UU|n+n|n-n|n*n|n/(1+ABS(n))|n+n|n*k|-n|+n|(n)|( n )|nrn|(srs)|"
     "(nrn)AND(nrn)|d OR "
     "y|NOTd|ABS(v)^k|(-2)^INT(d)|INT(n)|SGN(n)|SIN(n)|COS(n)|"
     "ATN(n)|TAN(k)|SQR(ABS(n))|LOG(1+ABS(n))|EXP(SIN(n))|RND(1)|RND(-(y))|"
     "LEN(s)|ASC(s+\"A\")|VAL(\"0\"+s)|VAL(STR$(n))|D(d)|E%(d)|F(d,d)|"
     "G(d "
     "AND1,1,d)|H(d)|FNA(n)|FNB(n)|PEEK(1000+(d))|PEEK(TP+(d))|ST|POS(n)|(VAL("
     "s)>0)|PEEK(252)"},
    {'s', 6,
     "w|\"\"|\"HELLO\"|\"12\"|w|UU$|s+s|LEFT$(s,y)|RIGHT$(s,y)|MID$(s,y)|"
     "MID$(s,y,d)|CHR$(65+d)|STR$(n)|S$(d)|T$(d,d)|(s)|LEFT$(s,d)"},
    {'p', 3, "s|n|w|p;p|p,p|p;|TAB(y)p|SPC(d);p|,"},
    {'t', 4, "w|v|i|w|S$(d)|D(d)"},
    {'a', 4,
     "v=n|v=n|w=LEFT$(s,40)|i=SIN(n)*999|LET v = n|D(d)=n|E%(d)=d-y|"
     "F(d,d)=n|G(1,d AND1,d)=n|S$(d)=s|T$(d,d)=s|w=w|v=v+1|C=COS(n)|"
     "POKETP+(d),y|POKE252,y|PRINTp|PRINT|PRINT#2,p|PRINT#2|GET#1,w|GET#1,w,S$("
     "d)|"
     "INPUTw|INPUT\"WHO\";t,w|GETw|GETw,S$(d)|POKEh,y|v=PEEK(h)|"
     "INPUT#1,w|INPUT#1,w,w|RESTORE:READv,t,w,w,w|READw|RESTORE:READt,i|"
     "GOSUB900|GOSUB 910|"
     "ONdGOSUB900,910,920|DATA 1,2|v=FRE(0)|V9=PEEK(71)+PEEK(69)|"
     "DEFFNA(X1)=X1+n|v=ABS(n)|"},
    {'l', 2,
     "a|a:a|a:IFwTHENv=v+1|IFwTHENv=v+1|IFS$(d)THENa|IFT$(d,d)THENa|a:a:a|a : "
     "a|IFnTHENa|IFnrnTHENa:a|IFsrsTHENIFnTHENa|IFnrnTHENg|"
     "IFnrnGOTOg|ONdGOTOg,g,g:a|a:GO TO g|FORL=1TOd:a:NEXT|"
     "FORL=dTO-2STEP-.7:a:NEXTL|FORL=1TO2:FORM=dTO3STEP2:a:NEXTM,L|"
     "FORL=1TO3:FORM=1TO9:a:NEXTL|FORL=0TO1:a|a:REM a"},
    {'x', 1,
     "l|IFnrnTHENa:ELSEa|IFnTHENg:ELSEg|L=0:DO:a:L=L+1:LOOPUNTILL>d|"
     "L=0:DOWHILEL<d:L=L+1:a:LOOP|L=0:DO:a:L=L+1:IFL>dTHENEXIT:ELSELOOP|"
     "S$(1)=\"ABCDEFGHIJ\":MID$(S$(1),1+(d),d)=LEFT$(s,4)|"
     "A$=\"ABCDEFGH\":MID$(A$,1,6)=A$|A$=\"ABCDE\":MID$(A$,3)=LEFT$(s,3):IFB$"
     "THENa|"
     "v=INSTR(s,s)|v=INSTR(s,w,y)|L=3:DOUNTILL=0:L=L-1:a:LOOPWHILEn"},
    {'z', 1, "x|x|x|IFnrnTHENBEGIN:a:BEND:ELSEBEGIN:a:BEND"},
    /* What is wrong, or at a limit. */
    {'e', 1,
     "v=n/"
     "(A-A)|i=32768|v=D(6)|v=F(1)|v=F(6,d)|v=F(d,6)|v=G(d,0,0)|v=s|w=n|v=SQR(-"
     "1)|v=1E38*1E38*k|RETURN|"
     "NEXTQ|GOTO5|ONyGOTOg,5|v=(n|v=n n|w=MID$(s,0)|v=ASC(\"\")|POKE-1,n|"
     "v=FNZ(1)|v=FNC(1)|GOSUB930|w=\"A\"+(\"B\"+(\"C\"+(\"D\"+w)))|ST=1|"
     "FORL=1TO99:A$=A$+\"ABCDE\":NEXT|FORL=1TO99:READv:NEXT|v=RND(1)+1/0|"
     "v=FNA(1)/0|i=-32768|PRINT#5|INPUT#1,v|CLR:a|v=LEN(s+s)/0|"
     "v=((((((((((((((((((((((((((n))))))))))))))))))))))))))"}};

static const char opening[] =
    "10 DIMD(5),E%%(5),F(5,5),G(1,1,5),S$(5),T$(5,5):TP=16000\n"
    "20 DEFFNA(X1)=X1*X1+A:DEFFNB(A)=FNA(A+1)-X1:DEFFNC(A)=FNC(A)\n"
    "30 CLOSE1:CLOSE2:OPEN1,8,2,\"IN\":OPEN2,8,3,\"OUT\":A=RND(-3)\n"
    "40 DIMP%%((FRE(0)-65536*(FRE(0)<0)-1400)/2+%d)\n"
    "50 FORR=1TO12:RESTORE\n";

static const char ending[] =
    "800 NEXTR:END\n"
    "900 B=B+1:RETURN\n"
    "910 FORN=1TO3:C$=RIGHT$(C$+\"XY\",9):IFN=2THENRETURN\n"
    "915 NEXT\n"
    "920 GOSUB900:GOSUB910:RETURN\n"
    "930 B=-(-(-B))+D(1):GOSUB930\n"
    "940 DATA 1.5, -7 ,WORD, 2E2,\"X,Y\" ,,A B\n"
    "950 A=1:DATA 4,5,6,7,8,9,1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9,1,2,3,4,5\n";

struct writer {
    uint32_t random;
    unsigned line;
    size_t length;
    char text[PROGRAM_SIZE];
};

static unsigned below(struct writer *w, unsigned limit)
{
    w->random = w->random * 1664525U + 1013904223U;
    return (w->random >> 12) % limit;
}

static const char *choose(struct writer *w, char name, unsigned depth)
{
    const struct rule *rule = rules;
    unsigned count = 1;

    while (rule->name != name) {
        rule++;
    }
    const char *choice = rule->choices;
    for (const char *bar = choice; (bar = strchr(bar, '|')); bar++) {
        count++;
    }
    for (count = below(w, below(w, DEEPEST) + 1 < depth ? rule->simple : count);
         count > 0; count--) {
        choice = strchr(choice, '|') + 1;
    }
    return choice;
}

/* A g is a later line. NOLINTNEXTLINE(misc-no-recursion) */
static void expand(struct writer *w, const char *pattern, unsigned depth)
{
    for (; *pattern && *pattern != '|' && w->length <= LONGEST_LINE;
         pattern++) {
        if (*pattern == 'g') {
            const unsigned later = w->line + 1 + below(w, 3);

            w->length +=
                (size_t)sprintf(w->text + w->length, "%u",
                                later < LINES ? 100 + 15 * later : 800);
        } else if (*pattern >= 'a' && *pattern <= 'z') {
            const unsigned deeper = depth + (strchr("nspdy", *pattern) != NULL);

            expand(w, choose(w, *pattern, *pattern == 'e' ? 0 : depth), deeper);
        } else {
            w->text[w->length++] = *pattern;
        }
    }
}

/* A slip of the finger, where it cannot make the program's result a matter of
 * chance or keep it from ending. */
static void mistype(struct writer *w)
{
    static const char keys[] = " \",;:()$%.=A1";
    static const char *const risks[] = {"PEEK", "POKE", "RND",
                                        "L=",   "GO",   "THEN"};

    w->text[w->length] = '\0';
    for (size_t risk = 0; risk < sizeof risks / sizeof *risks; risk++) {
        if (strstr(w->text, risks[risk])) {
            return;
        }
    }
    if (w->length > NUMBER_WIDTH) {
        w->text[NUMBER_WIDTH + below(w, (unsigned)w->length - NUMBER_WIDTH)] =
            keys[below(w, sizeof keys - 1)];
    }
}

void make_program(uint32_t seed, enum language language,
                  char text[PROGRAM_SIZE])
{
    static struct writer w;
    static const char *const lines[] = {"l", "x", "z"};

    w.random = seed * 2654435761U;
    text += sprintf(text, opening, -(int)below(&w, 200));
    for (w.line = 0; w.line < LINES; w.line++) {
        const bool is_wrong = below(&w, 2 * LINES) == 0;

        do {
            w.length = (size_t)sprintf(w.text, "%u ", 100 + 15 * w.line);
            expand(&w,
                   is_wrong       ? "IFR>3THENe"
                   : below(&w, 2) ? "l"
                                  : lines[language],
                   0);
        } while (w.length > LONGEST_LINE);
        if (below(&w, 4 * LINES) == 0) {
            mistype(&w);
        }
        text += sprintf(text, "%.*s\n", (int)w.length, w.text);
    }
    memcpy(text, ending, sizeof ending);
}
