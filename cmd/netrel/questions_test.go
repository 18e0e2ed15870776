package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestACutRateIsAnsweredInTime(t *testing.T) {
	// 1,000 km with 2 cuts a year of 12 hours each.
	const span, flags = "from,to,length (km)\na,b,1000\n", " - --terminals all --cut-rate 2 --repair 12h"
	for command, wants := range map[string][]string{
		"estimate": {"99.72%", "24 hours a year", "2 times a year", "12 hours"}, "importance": {"Minutes a year", "1436"},
	} {
		_, stdout, stderr := netrel(t, span, command+flags)
		for _, want := range wants {
			if !strings.Contains(stdout, want) {
				t.Errorf("%s: no %q in\n%s%s", command, want, stdout, stderr)
			}
		}
	}
}

func TestStudies(t *testing.T) {
	_, bridge, _ := netrel(t, "", "example bridge")
	table := func(text string) string {
		path := filepath.Join(t.TempDir(), "new.csv")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	good := table("from,to,q,Cost (k€)\nA,D,0.5,3\nB,C,0.1,1\n")
	for line, wants := range map[string][]string{
		"sites - --from A,B --top 1":                      {"all of A, B", "and 1 more", "exact"},
		"pairs - --csv":                                   {"from,to,unreliability,", "\nA,D,0.0215"},
		"pairs - --terminals B,C --json":                  {`"from": "B"`, `"trusted": true`, `"seconds"`},
		"improve - --candidates " + good + " --budget 3":  {"A–D", "50%", "The best set", "It costs 3"},
		"improve - --budget 1 --json":                     {`"proposed": true`, `"optimal": true`},
		"what-if - --out-link 1 --out-link 2":             {"certain to fail"},
		"maintenance - --out-link 3 --csv":                {"\nnode,A,1,", "\nlink,1,0.19"},
		"outages - --default-repair 8h":                   {"An outage comes", "3.9 hours", "is assumed"},
		"report - --candidates " + good + " --out-node B": {"<!doctype html>", "--candidates=candidates.csv --out-node=B", "new.csv"},
		"sites - --from Z":                                {`!node "Z"`},
		"what-if -":                                       {"!--out-link"},
		"maintenance - --out-group duct":                  {`!group "duct"`},
		"outages -":                                       {"!link 1 (A–B) and 4 more have no repair time", "!--default-repair"},
		"improve - --budget=-1":                           {"!the budget is -1"},
		"improve - --candidates " + table("from,to,cost\nA,D,2\nA,B,dear\n"): {"!line 3", `!"dear"`},
	} {
		status, stdout, stderr := netrel(t, bridge, line)
		for _, want := range wants {
			want, fails := strings.CutPrefix(want, "!")
			if fails && (status != 2 || !strings.Contains(stderr, want)) || !fails && (status != 0 || !strings.Contains(stdout, want)) {
				t.Errorf("netrel %s: status %d and no %q in\n%.900s%s", line, status, want, stdout, stderr)
			}
		}
	}
}
