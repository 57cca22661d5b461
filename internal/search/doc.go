// Package search runs the generation loop that all of Atoll's algorithms share.
//
// # A run
//
// A search evolves one or more islands. An island is a population of
// chromosomes, and a chromosome is a timetable with no clash and no broken rule,
// though it may not have all exams yet. [Search.Run] is the whole loop.
// It builds a first timetable, has the islands filled, and then repeats three
// steps until the algorithm stops: each island breeds, the workers develop the
// offspring, and elites migrate between the islands.
//
// What those steps do is up to a [Strategy]. Package anneal has the default
// one, and package paper has the two algorithms of Ishak, Lee and Ibragimov.
// Each keeps its own state, and shares an [Evolution] with the loop: the
// problem, the budget, the workers, the islands and the best timetable so far.
//
// # Workers
//
// A chromosome is only its slots and rooms, so it is cheap to keep, copy and
// send. To change one, a [Worker] loads it into its own draft (package state),
// which prices moves quickly. No result depends on what a draft held before its task,
// so it does not matter which worker gets which task.
//
// # Budgets and repeatability
//
// A [Budget] is a time, or an effort counted in moves priced. With an effort,
// a seed gives one timetable on any processor and any number of workers. Three
// rules keep it so. Each task draws from a random stream that is named by its
// island and its place, and never by its worker. No size depends on the number
// of workers. And floating point is used only in ways that round alike everywhere.
//
// # The host
//
// The search knows nothing of files, sockets or the wall clock. Its [Host] gives
// it a clock and a [Carrier] of migrants, and those are all that differ between
// a run on one machine and a run on a cluster. The host reads [Search.Progress]
// at any time, and may keep its [Checkpoint] to go on from later.
package search
