# Each problem needs a stronger logic than the one before, and the last is valid in none.

leibniz: p = q, p |- q
commutation: (p & q) = (q & p)
symmetry: (p = q) = (q = p)
five: <>p -> []<>p
frege: (p <-> q) -> (p = q)
converse: (p -> q) -> (q -> p)
