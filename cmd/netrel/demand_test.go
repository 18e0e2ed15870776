package main

import (
	"strings"
	"testing"
)

func TestStudiesOfAFlow(t *testing.T) {
	_, rbts, _ := netrel(t, "", "example rbts")
	for line, want := range map[string]string{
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
