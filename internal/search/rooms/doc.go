// Package rooms holds the rooms of a timetable under change, a [Plan].
//
// Rooms are the second half of a move. A draft (package state) first prices what
// a move does to the slots, and asks for rooms only if that part would be
// accepted. The exams that move then vacate their rooms and book new ones, each
// the cheapest that has seats for it. If none has, an exam may squeeze into a
// room whose occupants take other rooms of the same slot. Failing that, and if the
// problem allows it, the exam is split over several rooms (split.go).
//
// Before that, a kick chooses its slots by their openings (openings.go), and the exams
// that it pushes out by their rooms and sizes (victims.go).
//
// Whether a move finds rooms, and what they cost, is known only once it has been
// made. So a plan notes each change in a journal, and can undo a refused move.
//
// Exams have the problem's own numbers here. Those that must be together are not
// merged, as they are in a draft, since they may sit in different rooms.
package rooms
