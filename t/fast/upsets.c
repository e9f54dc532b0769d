/* Each changes what the engine has compiled or found, in the midst of a loop,
 * or goes to the edge of what one of its quick ways is for. */
#include "fast/upsets.h"

const struct upset upsets[] = {
    /* Its own text, by POKE and by machine code; a line's number; its start. */
    {"c64", "1 S=S+1:I=I+1:IFI=200THENPOKE2057,55\n2 IFI<400THEN1\n"},
    {"c64", "1 S=S+1:I=I+1:IFI=1THENFORJ=0TO3:READB:POKE828+J,B:NEXT\n"
            "2 IFI=200THENSYS828\n3 IFI<400THEN1\n4 DATA238,9,8,96\n"},
    {"c64", "1 GOTO4\n2 S=S+1:GOTO4\n3 T=T+1\n"
            "4 I=I+1:IFI=200THENPOKE2058,3\n5 IFI<400THEN3\n"},
    {"c64",
     "1 S=S+1\n2 I=I+1:IFI=200THENPOKE43,PEEK(2049)\n3 GOSUB5:IFI<400THEN1\n"
     "4 END\n5 RETURN\n"},
    /* A variable's name, an array's, and all of them. */
    {"c64", "1 A=1:B=2:V=PEEK(45)+256*PEEK(46)\n"
            "2 FORI=1TO400:S=S+A:IFI=200THENPOKEV,67:POKEV+7,65\n3 NEXT\n"},
    {"c64", "1 I=0:S=0:V=0:DIMA(3),B(3):B(1)=5:V=PEEK(47)+256*PEEK(48)\n"
            "2 FORI=1TO400:S=S+A(1):IFI=200THENPOKEV,67:POKEV+27,65\n3 NEXT\n"},
    {"c64", "1 POKE251,0:A=1:B=2\n2 FORI=1TO99:S=S+A-B:NEXT\n"
            "3 IFPEEK(251)=0THENPOKE251,1:CLR:B=7:A=3:GOTO2\n"},
    /* Wedges in IGONE, IEVAL, CHRGET, IBSOUT and the interrupt. */
    {"c64", "1 " LOAD_CODE(
                17) ":SYS834:FORI=1TO99:A=I:NEXT\n"
                    "2 " BUMP "76,228,167,169,60,141,8,3,169,3,141,9,3,96,0\n"},
    {"c64", "1 " LOAD_CODE(
                27) ":SYS843:FORI=1TO99:A=I:NEXT\n"
                    "2 " BUMP "230,122,208,2,230,123,76,121,0,0,0,0\n"
                    "3 DATA169,76,133,115,169,60,133,116,169,3,133,117,96\n"},
    {"c64",
     "1 " LOAD_CODE(17) ":SYS834:FORI=1TO99:A=I:NEXT\n"
                        "2 " BUMP
                        "76,134,174,169,60,141,10,3,169,3,141,11,3,96,0\n"},
    {"c64",
     "1 " LOAD_CODE(17) ":SYS834:FORI=1TO99:PRINTI:NEXT\n"
                        "2 " BUMP
                        "76,202,241,169,60,141,38,3,169,3,141,39,3,96,0\n"},
    /* A function; the DO of a LOOP; tracing; the bank; a trapped error. */
    {"c64", "1 DEFFNA(X)=X+1\n2 FORI=1TO99:S=S+FNA(I):IFI=50THENDEFFNA(X)=-X\n"
            "3 NEXT\n"},
    {"c128", "1 DO:A=A+1:GOTO3\n2 DO:B=B+1\n3 I=I+1:LOOPWHILEIAND31\n"
             "4 IFI<99THEN2\n"},
    {"plus4", "1 FORI=1TO99:A=I:IFI=50THENTRON\n2 NEXT:TROFF\n"},
    {"c128", "1 FORI=1TO99:POKE16000,I:S=S+PEEK(16000):BANKIAND1:NEXT\n"},
    {"c128", "1 TRAP3:FORI=1TO99:GOSUB2:NEXT:END\n"
             "2 A=RND(1):IFA<2THENB=RND(1)/(IAND3):RETURN\n"
             "3 E=E+EL+ER:I=I+.5:RESUMENEXT\n"},
    /* The drive's status, which any use of the bus makes stale. */
    {"plus4", "1 OPEN2,8,2:FORI=1TO40:A$=DS$:PRINT#2,I:NEXT\n"},
    {"pet", "1 OPEN2,8,2:FORI=1TO40:A$=DS$:PRINT#2,I:NEXT\n"},
    /* The same by POKE: tracing, and CHRGET, which no longer skips spaces. */
    {"c128", "1 FORI=1TO99:A=I:IFI=50THENPOKE4463,255\n2 NEXT:TROFF\n"},
    {"plus4", "1 FORI=1TO99:IFI=50THENPOKE1162,33\n2 A= I:NEXT\n"},
    /* The time of day, which stands still here. */
    {"c64", "1 TI$=\"123456\":FORI=1TO99:A$=TI$+\"X\":S=S+TI:NEXT\n"},
    /* Each subscript's bound. */
    {"c64", "1 DIMA(9,3):FORI=0TO10:A(I,1)=I:NEXT\n"},
    {"c64", "1 DIMA(3,9),B(9):FORI=0TO10:A(1,I)=I:NEXT\n"},
    {"c64", "1 DIMA(9,1,1):FORI=0TO10:A(I,0,0)=I:NEXT\n"},
    {"c64", "1 DIMA(9),B(9):FORI=0TO10:A(I)=I:NEXT\n"},
    /* What programs read to find a variable. */
    {"c64", "1 DIMA(9):FORI=0TO9:A(I)=A(I):POKE16000,PEEK(71):B$=B$\n"
            "2 POKE16001,PEEK(69):X=I:POKE16002,PEEK(73)\n"
            "3 S=S*3+PEEK(16000)+PEEK(16001)+PEEK(16002):NEXT\n"},
    /* A top of memory that is lowered under the strings. */
    {"c64", "1 A$=\"A\"+\"B\":POKE56,16:FORI=1TO400:B$=A$+STR$(I):NEXT\n"},
    /* One item as a number and as a string, and two that share a place. */
    {"c64", "1 FORI=1TO9:RESTORE:READA:RESTORE:READA$:S=S+A:NEXT:DATA 12\n"},
    {"c64", "1 FORI=1TO9:RESTORE:READA,B,C,D,E:S=S+B+C+D:NEXT:DATA1,,,2,3\n"},
    /* Counting: by fractions, past 0, to a limit below 0, and from outside. */
    {"c64", "1 FORI=1TO9STEP.1:S=S+I:NEXT:FORI=-9TO9STEP.3:NEXTI\n"
            "2 FORI=8TO-99:S=S+1:NEXT:FORI=1TO9STEP0:I=I+2:IFI<8THENNEXT\n"
            "3 "
            "FORJ=8TO12:FORK=8TO12:S=S+K:NEXTJ:FORI=2^33TO2^34:S=S+1:IFS<"
            "999THENNEXT\n"},
    {"c64", "1 FORI=70TO99STEP-1:S=S+I:NEXT\n"},
    /* A line that does not end. */
    {"c64", "1 OPEN1,8,9:INPUT#1,A$\n"},
    /* MID$ as a target: onto itself, and at each limit. */
    {"c128", "1 FORI=1TO9:A$=\"ABCDEFGH\":MID$(A$,I,4)=A$:NEXT\n"},
    {"plus4", "1 FORI=9TO0STEP-1:A$=\"ABCDEFGHIJ\":MID$(A$,I,1)=\"XY\":NEXT\n"},
    /* Polls, until a key is given for them. */
    {"c64", "1 FORI=1TO3\n2 N=N+1:GETA$:IFA$=\"\"THEN2\n3 B$=B$+A$:NEXT\n"},
    {"c128", "1 FORI=1TO3:DO:N=N+1:GETA$,C$:LOOPUNTILA$+C$>\"\":NEXT\n"},
    {"c64", "1 N=N+1:IFPEEK(198)=0THEN1\n"},
    {"c64", "1 A=198\n2 N=N+1:IFPEEK(A)+PEEK(A)+PEEK(A)+PEEK(A)=.THEN2\n"},
    {"c64", "1 N=N+1:IFPEEK(198)+FRE(0)*0=0THEN1\n"},
    {"c64", "1 N=N+1:IFPEEK(198)+RND(0)*0=0THEN1\n2 N=N+RND(-1)\n"},
    /* INPUT under CMD, and with a key in the queue. */
    {"c64", "1 OPEN2,8,2:FORI=1TO9:CMD2:INPUT\"X\";A$:GETB$:PRINT#2:NEXT\n"},
    {"c64", "1 FORI=1TO9:POKE631,65:POKE198,1:INPUTA$:B$=B$+A$:NEXT\n"},
    /* Chips: what times nothing, and what does. */
    {"c64",
     "1 FORI=0TO46:POKE53248+I,I*4AND252:S=S*2+PEEK(53248+I):NEXT\n"
     "2 FORI=1TO99:S=S+PEEK(53266):S=S+PEEK(56324):S=S+PEEK(54299):NEXT\n"},
    {"plus4", "1 FORI=65301TO65305:POKEI,I-65300:S=S+PEEK(I):NEXT\n"},
    /* Lines out of order. */
    {"c64",
     "1 POKE2051,9:GOTO3\n2 S=S+1\n3 FORI=1TO99:NEXT:J=J+1:IFJ<9THEN2\n"}};

const int upset_count = sizeof upsets / sizeof *upsets;
