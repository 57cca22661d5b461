// Package state holds a timetable under change, a [Draft], and prices and makes
// the moves on it. Nearly all of a search's time is spent here.
//
// # The σ table
//
// For each exam and each slot, σ counts the students whom the exam shares with
// the exams in that slot (the paper's equation 3). One row of σ answers both
// questions that a move asks. The exam has no clash in a slot whose count is
// zero. And its cost in a slot is the weighted sum of the counts within reach of
// that slot. Moving an exam changes two counts for each of its neighbours, which
// are the exams that share a student with it.
//
// A draft never has a clash, and never breaks a rule. It may be partial: exams
// can be unplaced, while a builder is at work, or absent, while a chromosome grows.
//
// # The price table
//
// σ gives a price quickly only for Carter's cost, which reaches five slots. With
// any other terms a draft also keeps each exam's price in each slot (price_table.go).
// The moves are the same either way; only where they read a price differs.
//
// # Moves
//
//   - moves.go has the paper's: move one exam, swap two, reorder the slots.
//   - chains.go has Kempe chains. Between two slots, such a chain is a set of exams
//     that conflicts connect, so that all of them must change slots, or none.
//   - kick.go sends one exam to a better slot, and pushes out those in its way.
//     Kicks come in batches, of which screen.go lets the promising ones through.
//   - mu.go has the paper's μ, the students whom each two slots share, by which
//     a new order of the slots is priced without looking at any exam.
//   - merge.go takes over the moves that another worker has made.
//
// # Rules and rooms
//
// A move is priced first. Only one that would be made is then checked against the
// rules (rules.go), and only one that keeps them looks for rooms (rooms.go). Few
// moves get that far, so rules cost little, and a problem without any pays nothing.
// Limits on a student's load (loads.go), and the soft rules that no table can price
// (soft.go), are looked at between the two.
// Three questions must be told apart:
//
//   - InDomain: could the exam have this slot, if all other exams made way?
//   - KeepsRules: do the rules hold if it goes there now, and does it find rooms?
//   - CanPlace: does it have no clash there, and do the rules hold?
//
// Exams that must be together move as one exam, their leader, which has the students
// of them all. The others, its followers, take its slot in the result.
//
// # Kernels
//
// The hot loops, which kernels_amd64.go lists, exist in assembly and in Go. Both give
// the same numbers, so a seed repeats on every processor.
//
// A [Layout] is the problem arranged for them. It is immutable, and all the
// drafts of a search share one.
package state
