# Prints each example of the mdoc pages as a function of C, and then a table of
# them. A page's first example has its name, and the second that name and "_2".
# A static function in an example is put before it.
BEGIN { print "#include \"everyday/manual.h\"" }

FNR == 1 {
    page = FILENAME
    sub(/\.3$/, "", page)
    count = 0
}

$1 == ".In" { print "#include <" $2 ">" }

$0 == ".Bd -literal -offset indent" {
    name = page (++count > 1 ? "_" count : "")
    table = table "    {\"" name "\", example_of_" name "},\n"
    inside = 1
    body = ""
    next
}

inside && $0 == ".Ed" {
    print "static int example_of_" name "(kernal *k)\n{\n" body
    print "(void)k;\nreturn 0;\n}"
    inside = 0
}

inside {
    gsub(/\\e/, "\\")
    outside = outside || /^static .*\)$/
    if (outside) {
        print
    } else {
        body = body $0 "\n"
    }
    outside = outside && $0 != "}"
}

END { print "const struct example examples[] = {\n" table "    {NULL, NULL}};" }
