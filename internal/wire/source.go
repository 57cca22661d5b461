package wire

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/problem"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// EncodeSource returns what a client needs, beside the graph, to write an
// instance's timetables.
func EncodeSource(in *format.Instance) *atollv1.Source {
	source := &atollv1.Source{File: strings.ToValidUTF8(in.Files[0], "\ufffd"), Format: string(in.Kind), Slots: int32(in.Slots)}
	for _, exam := range in.Exams {
		source.ExamNames = append(source.ExamNames, exam.Name)
	}
	return source
}

// DecodeSource rebuilds an instance. Without names, its exams are numbered from 0.
func DecodeSource(source *atollv1.Source, g *problem.Graph) (*format.Instance, error) {
	in := &format.Instance{Kind: format.Kind(source.GetFormat()), Files: []string{cmp.Or(source.GetFile(), "dataset")}, Graph: g, Slots: int(source.GetSlots())}
	names := source.GetExamNames()
	if len(names) != 0 && len(names) != g.Exams() {
		return nil, fmt.Errorf("the job names %d exams, and its dataset has %d", len(names), g.Exams())
	}
	for exam := range g.Exams() {
		name := strconv.Itoa(exam)
		if len(names) > 0 {
			name = names[exam]
		}
		id, err := strconv.ParseUint(name, 10, 31)
		if err != nil {
			return nil, fmt.Errorf("the job names an exam %s, which is not a number", format.Quote(name))
		}
		in.Exams = append(in.Exams, format.Exam{ID: int(id), Name: name})
	}
	return in, nil
}
