# The experiments behind the manual's figures; see benchmarks/README.md.
# Each target makes its runs, stores them in benchmarks/runs and renews its tables.

# The folder of public data, which holds toronto/, udine/, itc2007/ and enrolments/.
DATA ?= $(ATOLL_TEST_DATA)
# Where runs are kept as they finish, in a folder for each build of the program.
RESULTS ?= results

# The command line overrules these, and the values that targets give them below.
TIME = 1s 3s 10s 60s
RUNS = 5
WORKERS = 2
FLAGS =

data = $(or $(DATA),$(error set DATA or ATOLL_TEST_DATA to the folder of public data))
toronto = $(foreach name,$(1),"$(data)/toronto/$(name).stu")
itc2007 = $(foreach set,$(1),"$(data)/itc2007/exam_comp_set$(set).exam")
TWELVE := sta-f-83 yor-f-83 ear-f-83 lse-f-91 ute-s-92 hec-s-92 tre-s-92 kfu-s-93 rye-s-93 car-s-91 car-f-92 uta-s-92
UDINE := ITC2007_2 ITC2007_4 ITC2007_7 ITC2007_9 ITC2007_12 D5-1-17 D6-2-18

MEASURE = go run ./benchmarks/figures -measure $@ -results "$(RESULTS)" -runs $(RUNS) -flags "$(FLAGS) --workers $(WORKERS)"

.PHONY: figures quality $(TIME:%=quality-%) udine itc large nottingham scaling islands ablations paper algorithms techniques operators choices
# Timed runs must have the cores to themselves.
.NOTPARALLEL:

figures: ## the manual's tables and plots, from the stored runs
	go run ./benchmarks/figures

quality: $(TIME:%=quality-%) ## the default's gap on the Toronto instances, at each TIME

quality-%: RUNS = 3
quality-10s: RUNS = 5
quality-60s: RUNS = 1
$(TIME:%=quality-%): quality-%:
	$(MEASURE) -bench "--time $*" $(call toronto,$(sort $(TWELVE) pur-s-93))

udine: TIME = 60s
udine: RUNS = 1
udine:
	$(MEASURE) -bench "--time $(TIME)" $(UDINE:%="$(data)/udine/%.in")

itc: TIME = 10s,60s
itc: RUNS = 1
itc: ## the 12 instances of ITC 2007, with their rooms
	$(MEASURE) -bench "--time $(TIME)" $(call itc2007,1 2 3 4 5 6 7 8 9 10 11 12)

large: TIME = 0.2s
large: RUNS = 3
large: ## the time and memory until a valid timetable is written; needs Linux
	mkdir -p "$(RESULTS)"
	go run . generate --exams 2419 --students 30000 --out "$(RESULTS)/generated-2419.in"
	go run . generate --exams 24190 --students 300000 --out "$(RESULTS)/generated-24190.in"
	$(MEASURE) -solve "--time $(TIME)" $(call toronto,pur-s-93) "$(RESULTS)/generated-2419.in" "$(RESULTS)/generated-24190.in"

nottingham: TIME = 0.3s,5s
nottingham: ## a real session, under its seats
	$(MEASURE) -bench "--rules benchmarks/nottingham.yaml --time $(TIME)" "$(data)/enrolments/long-nottingham.txt"

# Runs without a --time do not depend on their workers, so each takes one core,
# and all cores run at once.
scaling islands algorithms techniques operators choices: WORKERS = 1

scaling: EFFORT = 5
scaling: RUNS = 2
scaling: ## what 1, 8, 32 and 128 islands reach, each with the same effort
	$(MEASURE) $(foreach n,1 8 32 128,-bench "--islands $n --effort $(EFFORT)") \
		$(call toronto,car-s-91 uta-s-92 pur-s-93) $(call itc2007,1 5 7)

# Millions of moves, in all.
EFFORT = 96
on_islands = --islands $(1) --effort $(shell awk 'BEGIN { print $(EFFORT) / $(1) }')

islands: RUNS = 3
islands: ## one population against 2, 8 and 32 islands, at the same total effort
	$(MEASURE) -bench "$(call on_islands,1) --topology ring" -bench "$(call on_islands,2) --topology ring,none" \
		$(foreach n,8 32,-bench "$(call on_islands,$n) --topology ring,random,full,none" -bench "$(call on_islands,$n) --migration-interval 4") \
		$(call toronto,car-f-92 rye-s-93 tre-s-92 yor-f-83)

ablations: TIME = 2s
ablations: RUNS = 8
ablations: WORKERS = 1
ablations: ## the default without its population, and without crossover and mutation
	$(MEASURE) -bench "--time $(TIME) --population 500,1" -bench "--time $(TIME) --crossover-rate 0 --mutation-rate 0" \
		$(call toronto,car-f-92 car-s-91 kfu-s-93 rye-s-93 tre-s-92 uta-s-92 yor-f-83 pur-s-93)

paper: algorithms techniques operators ## see docs/researcher/paper-results.md

algorithms: ## the paper's Tables 3 and 4
	$(MEASURE) -bench "--algorithm pga,hga" $(call toronto,$(TWELVE))

techniques: RUNS = 1
techniques: ## the rest of its Table 4
	$(MEASURE) -bench "--algorithm hga --local-search move,swap,interchange" $(call toronto,$(TWELVE))

# Each of the paper's comparisons keeps the winners of those before it. The
# columns that its tables share show which other operators were in use.
operators: ## its Tables 7 to 11
	$(MEASURE) \
		-bench "--algorithm pga --generations 0,100 --init random,mix" \
		-bench "--algorithm pga --generations 100 --selection rank,roulette,tournament --crossover m1pc --mutation inverse" \
		-bench "--algorithm pga --generations 100 --crossover m1pc,m2pc,mpbc --mutation inverse" \
		-bench "--algorithm pga --generations 100 --replacement steady-state,elitism,en-bloc" \
		-bench "--algorithm pga --generations 100 --mutation inverse,exchange,scramble,insertion" \
		$(call toronto,sta-f-83 lse-f-91 kfu-s-93)

choices: ## what the paper leaves open, one at a time
	$(MEASURE) \
		-bench "--algorithm pga,hga --tournament-size 2,4,8" \
		-bench "--algorithm pga,hga --crossover-rate 0.4,0.8,1" \
		-bench "--algorithm pga,hga --mutation-rate 0.2,0.5,0.8" \
		-bench "--algorithm pga,hga --placement earliest,random,cheapest" \
		-bench "--algorithm hga --descent first,full" \
		$(call toronto,hec-s-92 ute-s-92 yor-f-83)
