# JSON, exactly as RFC 8259 defines it, in LL(1) form.
# The blanks that are skipped by default are just the four that JSON allows.
%token string /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"/
%token number /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?/

json          -> value
value         -> object | array | string | number | true | false | null
object        -> { members }
members       -> member more_members | ε
more_members  -> , member more_members | ε
member        -> string : value
array         -> [ elements ]
elements      -> value more_elements | ε
more_elements -> , value more_elements | ε
