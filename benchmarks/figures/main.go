// Figures writes the manual's tables and its plots from the raw runs in
// benchmarks/runs. With -measure, it first makes the runs of one experiment and
// stores them there. It is run from the root of the repository, by the targets in
// benchmarks/experiments.mk.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("figures: ")
	var e experiment
	flag.StringVar(&e.name, "measure", "", "the `name` of an experiment to make on the instance files given")
	flag.StringVar(&e.results, "results", "results", "the `folder` that keeps runs as they finish")
	flag.IntVar(&e.seeds, "runs", 1, "the number of seeds")
	flag.StringVar(&e.commonFlags, "flags", "", "Atoll's `flags` for every run")
	flag.Func("bench", "the `flags` of one call of atoll bench; repeatable", func(flags string) error {
		e.benches = append(e.benches, flags)
		return nil
	})
	flag.StringVar(&e.solve, "solve", "", "in place of -bench: the `flags` of atoll solve, whose whole process is measured")
	flag.Parse()
	e.files = flag.Args()

	if e.name != "" {
		if err := e.measure(); err != nil {
			log.Fatalf("%s is not stored: %v", e.name, err)
		}
	}
	if err := renew(); err != nil {
		log.Fatal(err)
	}
}

// renew writes the files that no longer agree with the raw runs.
func renew() error {
	stale, err := staleFiles(os.DirFS("."))
	if err != nil {
		return err
	}
	for name, content := range stale {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			return err
		}
		fmt.Println("Renewed", name)
	}
	return nil
}
