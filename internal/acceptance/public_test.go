package acceptance

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/acceptance/publicdata"
)

func TestPublishedTimetablesCostWhatIsListed(t *testing.T) {
	for _, row := range publicdata.Rows(t, "timetables/costs.csv") {
		t.Run(row[0], func(t *testing.T) {
			args := []string{"check", publicdata.Path(t, row[1]), publicdata.Path(t, row[0])}
			if row[2] == "invalid" {
				newFolder(t).run(exitNoTimetable, args...)
			} else if got := newFolder(t).run(exitDone, args...); strconv.FormatInt(got.RawCost, 10) != row[2] {
				t.Errorf("raw cost %d, want %s", got.RawCost, row[2])
			}
		})
	}
}

func TestPublishedITCTimetablesHaveTheirPenalties(t *testing.T) {
	for _, row := range publicdata.Rows(t, "itc2007/timetables/penalties.csv") {
		t.Run(row[0], func(t *testing.T) {
			got := newFolder(t).run(exitDone, "check", publicdata.Path(t, "itc2007/"+row[1]+".exam"), publicdata.Path(t, "itc2007/timetables/"+row[0]))
			var sum int64
			for _, part := range got.Terms {
				sum += part
			}
			if strconv.FormatInt(got.RawCost, 10) != row[2] || got.Cost != float64(got.RawCost) || sum != got.RawCost {
				t.Errorf("raw cost %d, cost %v and terms %v, want %s", got.RawCost, got.Cost, got.Terms, row[2])
			}
		})
	}
}

func TestOurBestTimetablesCostWhatIsListed(t *testing.T) {
	folder, err := filepath.Abs("../../benchmarks/best")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range publicdata.ReadRows(t, filepath.Join(folder, "costs.csv")) {
		t.Run(row[0], func(t *testing.T) {
			instance, timetable := "toronto/"+row[0]+".stu", row[0]+".sol"
			if strings.HasPrefix(row[0], "exam_comp_set") {
				instance, timetable = "itc2007/"+row[0]+".exam", row[0]+".sln"
			}
			got := newFolder(t).run(exitDone, "check", publicdata.Path(t, instance), filepath.Join(folder, timetable))
			if strconv.FormatInt(got.RawCost, 10) != row[1] {
				t.Errorf("raw cost %d, want %s", got.RawCost, row[1])
			}
		})
	}
}

func TestEveryPublicInstanceSolves(t *testing.T) {
	for _, pattern := range []string{"toronto/*.stu", "udine/*.in", "polito/*.stu"} {
		paths, err := filepath.Glob(publicdata.Path(t, pattern))
		if err != nil || len(paths) == 0 {
			t.Fatalf("nothing matches %s (%v)", pattern, err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				f := newFolder(t)
				f.confirmOn(path, "out.sol", f.run(exitDone, "solve", path, "--effort", "0.2", "--out", "out.sol"))
			})
		}
	}
}

func TestEveryITCInstanceSolves(t *testing.T) {
	for set := 1; set <= 12; set++ {
		name := "exam_comp_set" + strconv.Itoa(set)
		t.Run(name, func(t *testing.T) {
			f, path := newFolder(t), publicdata.Path(t, "itc2007/"+name+".exam")
			solved := f.run(exitDone, "solve", path, "--effort", "0.2")
			if checked := f.run(exitDone, "check", path, name+".sln"); checked.RawCost != solved.RawCost || solved.Cost != float64(solved.RawCost) {
				t.Errorf("solve says %+v, and check %+v", solved, checked)
			}
		})
	}
}
