# The desk calculator, left-recursive: SLR(1), but not LR(0).
%token id      /[A-Za-z][A-Za-z0-9_]*/
%token literal /[0-9]+(\.[0-9]+)?/
%skip          /\/\/[^\n]*/
%cost * 1 3

program   -> stmt_list $$
stmt_list -> stmt_list stmt | stmt
stmt      -> id := expr | read id | write expr
expr      -> term | expr add_op term
term      -> factor | term mult_op factor
factor    -> ( expr ) | id | literal
add_op    -> + | -
mult_op   -> * | /
