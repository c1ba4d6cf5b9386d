# A language in the manner of Pascal, in LL(1) form.
# Every if has its own end, so no else can dangle.
%ignore-case
%token id     /[A-Za-z][A-Za-z0-9_]*/
%token number /[0-9]+(\.[0-9]+)?([eE][+\-]?[0-9]+)?/
%token text   /'([^'\n]|'')*'/
%skip         /\{[^}]*\}/

%starter begin if while repeat for case const type var procedure function
%handler statement declaration block
%cost ; 1 3

source       -> program id ; block .
block        -> declarations compound
declarations -> declaration declarations | ε
declaration  -> const constant_def constant_defs
              | type type_def type_defs
              | var variable_def variable_defs
              | procedure id parameters ; block ;
              | function id parameters : id ; block ;

constant_defs -> constant_def constant_defs | ε
constant_def  -> id = constant ;
constant      -> number | - number | text | id
type_defs     -> type_def type_defs | ε
type_def      -> id = type_spec ;
variable_defs -> variable_def variable_defs | ε
variable_def  -> names : type_spec ;
names         -> id more_names
more_names    -> , id more_names | ε

type_spec   -> id
             | ^ id
             | ( names )
             | array [ range more_ranges ] of type_spec
             | record fields end
             | set of id
range       -> constant .. constant
more_ranges -> , range more_ranges | ε
fields      -> names : type_spec more_fields | ε
more_fields -> ; fields | ε

parameters      -> ( parameter more_parameters ) | ε
parameter       -> var names : id | names : id
more_parameters -> ; parameter more_parameters | ε

compound        -> begin statements end
statements      -> statement more_statements
more_statements -> ; statement more_statements | ε
statement       -> id after_name
                 | compound
                 | if expression then statements else_part end
                 | while expression do statement
                 | repeat statements until expression
                 | for id := expression direction expression do statement
                 | case expression of arm more_arms end
                 | ε
after_name      -> selectors := expression | arguments | ε
else_part       -> else statements | ε
direction       -> to | downto
arm             -> constant more_labels : statement
more_labels     -> , constant more_labels | ε
more_arms       -> ; arm more_arms | ε

expression       -> sum comparison
comparison       -> relation sum | ε
relation         -> = | <> | < | <= | > | >= | in
sum              -> term more_terms | - term more_terms
more_terms       -> adder term more_terms | ε
adder            -> + | - | or
term             -> factor more_factors
more_factors     -> multiplier factor more_factors | ε
multiplier       -> * | / | div | mod | and
factor           -> id after_id | number | text | nil | not factor | ( expression ) | [ members ]
after_id         -> arguments | selectors
selectors        -> selector selectors | ε
selector         -> [ expressions ] | . id | ^
arguments        -> ( expressions )
members          -> expressions | ε
expressions      -> expression more_expressions
more_expressions -> , expression more_expressions | ε
