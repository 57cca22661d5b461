package audit

import (
	"fmt"
	"strings"

	"github.com/atoll-solver/atoll/internal/problem"
)

// breachFault words a broken rule. Its kind is the rule's key, with "_" for "-".
func breachFault(p problem.Problem, names []string, slots problem.Assignment, b problem.Breach, cite string) Fault {
	fault := Fault{Kind: Kind(strings.ReplaceAll(string(b.Kind), "-", "_"))}
	students := 0
	for _, exam := range b.Exams {
		fault.Exams, students = append(fault.Exams, names[exam]), students+p.Size(exam)
	}
	a, z := b.Exams[0], b.Exams[len(b.Exams)-1]
	here, there := p.SlotName(int(slots[a])), p.SlotName(int(slots[z]))
	switch b.Kind {
	case problem.SeatsRule:
		fault.Message = fmt.Sprintf("%s has %d students and %d seats", here, students, p.Rules.Seats[b.Index])
	case problem.OnlyRule:
		fault.Message = fmt.Sprintf("exam %s is in %s, which is not one of its slots", names[a], here)
	case problem.NeverRule:
		fault.Message = fmt.Sprintf("exam %s is in %s, which is barred to it", names[a], here)
	case problem.TogetherRule:
		fault.Message = fmt.Sprintf("exams %s and %s must be together, and are in %s and %s", names[a], names[z], here, there)
	case problem.ApartRule:
		fault.Message = fmt.Sprintf("exams %s and %s must be apart, and are both in %s", names[a], names[z], here)
	case problem.BeforeRule:
		fault.Message = fmt.Sprintf("exam %s, in %s, must lie before exam %s, in %s", names[a], here, names[z], there)
	case problem.LargeFirstRule:
		fault.Message = fmt.Sprintf("exam %s has %d students, so it must lie in the first %d slots, and is in %s", names[a], students, p.Rules.LargeFirst.By, here)
	case problem.OneADayRule:
		fault.Message = fmt.Sprintf("exams %s and %s are on one day, in %s and %s; students who sit both: %d", names[a], names[z], here, there, p.Shared(a, z))
	}
	fault.Message = cite + ": " + fault.Message
	return fault
}
