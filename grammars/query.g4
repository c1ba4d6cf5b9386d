// A small query language, in ANTLR 4's notation.
grammar query;

script : statement* EOF ;

statement
    : name '=' expr ';'                          // These two begin alike,
    | expr ';'                                   // for as long as a name is.
    | 'if' expr statement ('else' statement)?
    ;

name : ID ('.' ID)* ;

expr
    : <assoc=right> expr '^' expr
    | '-' expr
    | expr ('*' | '/') expr
    | expr ('+' | '-') expr
    | name '(' (expr (',' expr)*)? ')'
    | name
    | NUMBER
    | STRING
    | '(' expr ')'
    ;

ID      : LETTER (LETTER | DIGIT)* ;
NUMBER  : DIGIT+ ('.' DIGIT+)? ;
STRING  : '"' ~["\r\n]* '"' ;
COMMENT : '//' ~[\r\n]* -> channel(HIDDEN) ;
BLANK   : [ \t\r\n]+ -> skip ;

fragment LETTER : [a-zA-Z_] ;
fragment DIGIT  : [0-9] ;
