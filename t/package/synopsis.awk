# Prints the prototypes in the SYNOPSIS of mdoc pages as C, one to a line.
function rest() {
    text = $0
    sub(/^\.[A-Za-z]+ +/, "", text)
    return text
}

function add_parameters(text) {
    gsub(/" +"/, ", ", text)
    gsub(/"/, "", text)
    parameters = parameters (parameters == "" ? "" : ", ") text
}

function finish() {
    if (type !~ /^typedef/) {
        gsub(/"/, "", type)
        print type " " name "(" parameters ");"
    }
}

$1 == ".Sh" { inside = $2 == "SYNOPSIS" }
!inside { next }
$1 == ".Ft" { type = rest(); sub(/^"/, "", type) }
$1 == ".Fo" || $1 == ".Fn" { name = $2; parameters = "" }
$1 == ".Fa" { add_parameters(rest()) }
$1 == ".Fn" { add_parameters(substr(rest(), length(name) + 2)) }
$1 == ".Fn" || $1 == ".Fc" { finish() }
