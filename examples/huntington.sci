# Huntington's three axioms for Boolean algebra, from 1933.

language primitive
axiom (a | b) = (b | a)
axiom ((a | b) | c) = (a | (b | c))
axiom huntington := (~(~a | b) | ~(~a | ~b)) = a

double_negation: ~~p = p
