package rooms

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/cost"
)

// lanes is the number of rooms that the kernel looks at together.
const lanes = 8

// Layout is a problem's rooms and exams, arranged for a plan. It is immutable.
// It numbers the rooms from the largest down.
type Layout struct {
	slots  int
	stride int // the rooms, rounded up to a multiple of lanes

	seats, price []int32 // of each room
	original     []int16 // the problem's number of each room
	number       []int16 // the layout's number of each of the problem's rooms
	mixing       int32   // the price of a further duration in a room
	exams        []exam
	vacant       []int32 // the seats of each cell while it is empty; none if it is closed
	closures     bool    // whether any is

	usualPrice   int32 // a room that costs more is dear
	durationBits int   // how many of the bits for durations the exams use

	mostRooms                 int       // of one exam
	splitPrice, buildingPrice int32     // of each further room of an exam, and each further building
	building                  []int16   // of each room
	all                       []int16   // the rooms
	sites                     [][]int16 // the rooms of each building and, if there are several, all rooms

	// The kernel ranks the rooms for an exam by one number, their key. From the top
	// it has: a sign bit, set if the exam does not fit; the rank of the price that it
	// would pay; whether the room is empty; the seats that would stay free; the room.
	plainKeys, mixedKeys []uint32 // the price and the room, without and with mixing
	emptyKey             uint32   // the bit for an empty room
	mostSpare            int32    // the most free seats that a key can hold
	roomBits             uint64   // the width of the room in a key

	vector bool // whether to use the assembly
}

// NewLayout arranges a problem that has rooms. vector allows the AVX2 kernel.
func NewLayout(p model.Problem, prices cost.Prices, vector bool) *Layout {
	rooms := p.Rooms()
	l := &Layout{
		slots: p.Slots, stride: (len(rooms) + lanes - 1) / lanes * lanes, mixing: prices.Mixing, vector: vector,
		mostRooms: p.MostRooms(), splitPrice: prices.Split, buildingPrice: prices.SplitBuilding,
	}
	for room := range rooms {
		l.original = append(l.original, int16(room))
	}
	slices.SortStableFunc(l.original, func(a, b int16) int { return cmp.Compare(rooms[b].Seats, rooms[a].Seats) })
	l.number = make([]int16, len(rooms))
	for i, room := range l.original {
		l.number[room] = int16(i)
		l.seats, l.price = append(l.seats, rooms[room].Seats), append(l.price, prices.Room[room])
	}
	constraints := p.Constraints()
	l.vacant = slices.Repeat([]int32{none}, l.slots*l.stride)
	for slot, open := range constraints.OpenRooms(l.slots, len(rooms)) {
		for _, room := range open {
			l.vacant[slot*l.stride+int(l.number[room])] = rooms[room].Seats
		}
	}
	l.closures = len(constraints.Closures) > 0
	l.groupByBuilding(rooms)
	l.describeExams(p, constraints, prices)
	l.chooseOpenings()
	l.makeKeys()
	return l
}

func (l *Layout) groupByBuilding(rooms []model.Room) {
	numbers := map[string]int16{}
	for room, original := range l.original {
		building, known := numbers[rooms[original].Building]
		if !known {
			building, l.sites = int16(len(l.sites)), append(l.sites, nil)
			numbers[rooms[original].Building] = building
		}
		l.building, l.sites[building] = append(l.building, building), append(l.sites[building], int16(room))
	}
	l.all = slices.Sorted(slices.Values(l.original))
	if len(l.sites) > 1 {
		l.sites = append(l.sites, l.all)
	}
}

func (l *Layout) makeKeys() {
	var prices []int32
	for _, price := range l.price {
		prices = append(prices, price, price+l.mixing)
	}
	slices.Sort(prices)
	prices = slices.Compact(prices)
	rankShift := 31 - bits.Len(uint(len(prices)-1))
	l.roomBits = uint64(bits.Len(uint(l.stride - 1)))
	l.emptyKey = 1 << (rankShift - 1)
	l.mostSpare = int32(l.emptyKey>>l.roomBits) - 1
	l.plainKeys, l.mixedKeys = make([]uint32, l.stride), make([]uint32, l.stride)
	for room, price := range l.price {
		plain, _ := slices.BinarySearch(prices, price)
		mixed, _ := slices.BinarySearch(prices, price+l.mixing)
		l.plainKeys[room], l.mixedKeys[room] = uint32(plain<<rankShift|room), uint32(mixed<<rankShift|room)
	}
}
