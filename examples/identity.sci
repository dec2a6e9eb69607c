# What identity does, and what it does not. Run: sci-sat prove examples/identity.sci

leibniz: p = q, p |- q
substitution: p = q |- (p -> r) = (q -> r)
no_liar: ~(p = ~p)
double_negation: ~~p = p
frege: (p <-> q) -> (p = q)
