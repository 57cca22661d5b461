package coordinator

import "testing"

func TestTheShelfDropsOnlyTheOldestSpareDatasets(t *testing.T) {
	half := make([]byte, spareBytes/2)
	var s shelf
	for _, hash := range []string{"needed", "a", "b", "c", "a", "d"} {
		s.put(dataset{hash: hash, encoded: half}, func(hash string) bool { return hash == "needed" })
	}
	for hash, want := range map[string]bool{"needed": true, "a": true, "b": false, "c": true, "d": true} {
		if _, found := s.find(hash); found != want {
			t.Errorf("dataset %s is kept: %t", hash, found)
		}
	}
}
