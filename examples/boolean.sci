# WB as a theory over SCI: the denotations form a Boolean algebra.

# Huntington's axioms
axiom or_commutes := (a | b) = (b | a)
axiom and_commutes := (a & b) = (b & a)
axiom or_distributes := (a | (b & c)) = ((a | b) & (a | c))
axiom and_distributes := (a & (b | c)) = ((a & b) | (a & c))
axiom or_unit := (a | false) = a
axiom and_unit := (a & true) = a
axiom excluded_middle := (a | ~a) = true
axiom contradiction := (a & ~a) = false

# Only `--connectives primitive` needs these two.
axiom implication := (a -> b) = (~a | b)
axiom equivalence := (a <-> b) = ((a -> b) & (b -> a))

negated_truth: ~true = false
idempotence: (p & p) = p
symmetry: (p = q) = (q = p)
