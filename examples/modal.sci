# Extensions of S4, which is WT under the box. Each `logic` line starts a new theory.
# An axiom holds at the actual point. With a box around it, it holds at all, as necessitation asks.

logic WT
axiom convergence := [](<>[]a -> []<>a)
s42_has_necessitation: [](<>[]p -> []<>p)
s42_is_not_s5: <>p -> []<>p

logic WT
axiom five := [](<>a -> []<>a)
s5_has_brouwer: p -> []<>p
s5_has_convergence: <>[]p -> []<>p
s5_is_not_classical: p -> []p
