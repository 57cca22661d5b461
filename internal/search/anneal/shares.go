package anneal

// Sketches and construction take at most these shares of the budget, and the
// rest is divided evenly among the generations.
const (
	sketchShare       = 0.01
	constructionShare = 0.02
	preludeShare      = sketchShare + constructionShare
	generations       = 60

	// latestStart is the greatest share of the budget after which the generations still
	// all fit into the rest. An island that starts later skips the first ones.
	latestStart = 0.3
)

// schedule divides the budget among the generations.
type schedule struct {
	start float64 // the share that lies before them
}

// scheduleFrom returns the schedule of a search that is ready for its first generation
// at a share of the budget. A large problem can take long to get there, and must not
// lose its hot generations by that, since they decide the order of the slots.
func scheduleFrom(spent float64) schedule {
	if spent > latestStart {
		return schedule{preludeShare}
	}
	return schedule{max(preludeShare, spent)}
}

// scheduleAfter returns the schedule of a search that has done so many generations by a share of the budget.
func scheduleAfter(done int, spent float64) schedule {
	cooled := float64(min(done, generations-1)) / generations
	return scheduleFrom((spent - cooled) / (1 - cooled))
}

// endOf returns the share of the budget at which a generation ends.
func (s schedule) endOf(generation int) float64 {
	return s.start + float64((1-s.start)*float64(generation+1))/generations
}

// cooledBy returns the share of the cooling that is due at a share of the budget.
func (s schedule) cooledBy(spent float64) float64 {
	return min(1, max(0, (spent-s.start)/(1-s.start)))
}
