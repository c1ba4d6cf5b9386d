# An else that could belong to either if: one shift/reduce conflict.
stmt -> if cond then stmt
      | if cond then stmt else stmt
      | id
cond -> id
