# Formulas from Golińska-Pilarek, Huuskonen and Zawidzki (2021). Run: sci-sat prove examples/paper.sci

# The axioms of SCI.
axiom1: p -> (q -> p)
axiom2: (p -> (q -> r)) -> ((p -> q) -> (p -> r))
axiom3: (~p -> ~q) -> (q -> p)
axiom4: p = p
axiom5: (p = q) -> (~p = ~q)
axiom6: (p = q) -> ((r = s) -> ((p -> r) = (q -> s)))
axiom7: (p = q) -> ((r = s) -> ((p = r) = (q = s)))
axiom8: (p = q) -> (p -> q)

# The test formula φ, and ψ, which is φ with φ in the place of p.
let φ := (((q = p) -> (p -> r)) = ((p -> (p <-> p)) = p)) -> (((r & p) <-> (p = p)) | ((p & p) | ~q))
let ψ := (((q = φ) -> (φ -> r)) = ((φ -> (φ <-> φ)) = φ)) -> (((r & φ) <-> (φ = φ)) | ((φ & φ) | ~q))
phi: φ
not_phi: ~φ
psi: ψ
not_psi: ~ψ
