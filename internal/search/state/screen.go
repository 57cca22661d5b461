package state

import (
	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
)

// Most kicks come to nothing, and a processor cannot guess which. So they are screened
// in batches, by kernels without branches, and only those that pass are worked out in full.

// KicksAtOnce is the most kicks of a batch.
const KicksAtOnce = 32

// Kick is a try to move an exam of a whole timetable, at a change in cost below a limit.
//
// It looks at the slots where the exam alone would stay below the limit, and lets a
// number below Draws pick one that is free and one that is not. The exam goes to the
// free one. If that is the slot that it has, it forces its way into the other.
type Kick struct {
	Exam, Limit int32
	Draw        int16

	from, to int16 // to is Unplaced if no slot will do
	blocked  bool  // whether to is not free
	saving   int32 // what the exam might gain on rooms and soft rules
	slack    int32 // what is left of the limit and the saving, after the moves priced so far
	victim   int32 // the heaviest exam that it clashes with
}

// aim chooses between a free slot and a blocked one. Either may be Unplaced.
func (k *Kick) aim(free, blocked int16) {
	k.to, k.blocked = free, false
	if free == model.Unplaced || free == k.from {
		k.to, k.blocked = blocked, blocked != model.Unplaced
	}
}

// Kicks tries up to KicksAtOnce kicks, which it overwrites, and returns the number of exams
// that it priced. All are aimed before any is made, so each is priced again when its turn comes.
func (d *Draft) Kicks(kicks []Kick, rng *random.Stream) (priced int) {
	for i := range kicks {
		k := &kicks[i]
		k.from, k.saving = d.slot[k.Exam], 0
		if d.rules != nil {
			k.saving = d.savingOf(k)
		}
		k.slack = max(1, k.Limit+k.saving)
	}
	if d.usesOpenings() {
		d.rooms.Survey()
	}
	var passed []Kick
	if d.priceTable == nil {
		passed, priced = d.screenByRows(kicks)
	} else {
		passed, priced = d.screenByTable(kicks), len(kicks)
	}
	for i := range passed {
		priced += d.kick(&passed[i], rng)
	}
	return priced
}

// savingOf keeps the sum of a saving and its limit within MaxPrice.
func (d *Draft) savingOf(k *Kick) int32 {
	saving := d.roomSaving(k.Exam)
	if d.hasSoft {
		saving += d.softSaving(k.Exam, int(k.Draw))
	}
	return int32(min(saving, max(0, model.MaxPrice-int64(k.Limit))))
}

// screenByRows aims some kicks, and returns those that are worth working out: first the
// free ones, and then the blocked ones that can afford to push out their heaviest victim.
func (d *Draft) screenByRows(kicks []Kick) (passed []Kick, priced int) {
	d.aimByRows(kicks)
	kept, blocked := 0, 0
	for i := range kicks {
		k := &kicks[i]
		isBlocked, hasSlot := oneIf(k.blocked), oneIf(k.to != model.Unplaced)
		d.blocked[blocked], kicks[kept] = *k, *k
		kept, blocked = kept+hasSlot-isBlocked, blocked+isBlocked
	}
	d.findVictims(d.blocked[:blocked])
	d.priceVictims(d.blocked[:blocked])
	for i := range blocked {
		kicks[kept] = d.blocked[i]
		kept += oneIf(d.blocked[i].slack > 0)
	}
	return kicks[:kept], len(kicks) + blocked
}

// screenByTable aims some kicks, and returns those that have a slot. An exam's own seats count as free.
func (d *Draft) screenByTable(kicks []Kick) (passed []Kick) {
	kept := 0
	for i := range kicks {
		k := &kicks[i]
		o := d.openingsOf(k.Exam, k)
		d.seatsLeft[k.from] += d.sizes[k.Exam]
		o.Seats[k.from] += o.Need
		free, blocked := d.pickInRow(int(k.Exam), o, d.Price(int(k.Exam), int(k.from))+k.slack, int(k.Draw))
		d.seatsLeft[k.from] -= d.sizes[k.Exam]
		o.Seats[k.from] -= o.Need
		k.aim(free.slot(), blocked.slot())
		kicks[kept] = *k
		kept += oneIf(k.to != model.Unplaced)
	}
	return kicks[:kept]
}

// oneIf lets a loop count without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
