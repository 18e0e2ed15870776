package main

import (
	"strings"
	"testing"
)

func TestCutsNameTheirLevels(t *testing.T) {
	_, lattice, _ := netrel(t, "", "example lattice-levels --size 2")
	// A capacity of 0 or 1 has the probability (0.6⁷ + 0.6⁶) × 1e-4.
	if _, stdout, _ := netrel(t, lattice, "importance -"); !strings.Contains(stdout, "7.465e-06    25%         capacity of link 1 (1–2) down to 1\n") {
		t.Error(stdout)
	}
}

func TestStudiesOfAFlow(t *testing.T) {
	_, rbts, _ := netrel(t, "", "example rbts")
	for line, want := range map[string]string{
		"estimate -":                      "Fails when     demand is not met\n",
		"demand - --totals 185,260":       "185     1       0.009522",
		"demand - --totals 260 --csv":     ",1,1,1,exact,exact\n",
		"compare - --samples 200":         "\nkarp-luby  0.0",
		"sweep - --q 0.01 --samples 1000": "0.01  karp-luby  0.0",
	} {
		if status, stdout, stderr := netrel(t, rbts, line); status != 0 || !strings.Contains(stdout, want) {
			t.Errorf("netrel %s: status %d and no %q in\n%s%s", line, status, want, stdout, stderr)
		}
	}
}
