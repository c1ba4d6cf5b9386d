# Boolean formulas. The rules are ambiguous, and precedence settles them.
%token id /[A-Za-z][A-Za-z0-9_]*/

%right implies
%left  or
%left  and
%precedence not

B -> B implies B
   | B or B
   | B and B
   | not B
   | ( B )
   | true
   | false
   | id
