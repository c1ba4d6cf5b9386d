# Balanced brackets of two kinds.
D -> [ D ] D | ( D ) D | ε
