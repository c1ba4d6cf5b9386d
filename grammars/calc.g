# The desk calculator, in LL(1) form.
%token id      /[A-Za-z][A-Za-z0-9_]*/
%token literal /[0-9]+(\.[0-9]+)?/
%skip          /\/\/[^\n]*/
%cost * 1 3

program     -> stmt_list $$
stmt_list   -> stmt stmt_list | ε
stmt        -> id := expr | read id | write expr
expr        -> term term_tail
term_tail   -> add_op term term_tail | ε
term        -> factor factor_tail
factor_tail -> mult_op factor factor_tail | ε
factor      -> ( expr ) | id | literal
add_op      -> + | -
mult_op     -> * | /
