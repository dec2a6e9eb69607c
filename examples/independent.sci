# None of these axioms follows from the other two: run `sci-sat independence` on this file.

axiom involution := ~~a = a
axiom contraposition := (a -> b) = (~b -> ~a)
axiom symmetry := (a = b) = (b = a)

commutation: (p | q) = (q | p)
idempotence: (p | p) = p
