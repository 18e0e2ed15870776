package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestMappingFlags(t *testing.T) {
	ducts := filepath.Join(t.TempDir(), "ducts.csv")
	if err := os.WriteFile(ducts, []byte("Duct,Risk\nd,0.5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const (
		twoPairs = "Site A,Site B,Router A,Router $B\na,b,r1,r2\nb,c,r3,r1\nc,a,r4,r3\n"
		rates    = "from,to,lambda,Duration,Duct\na,b,1,8760,d\n"
	)
	for _, c := range []struct {
		table, flags string
		status       int
		want         string
	}{
		{twoPairs, "--q 0.1", 2, `--map "from=Site A" --map "to=Site B"`},
		{twoPairs, "--q 0.1 --map from=3 --map to=4", 0, "0.271"},
		{rates, "", 2, "--map rate=lambda --map repair=Duration"},
		{rates, "--q 0.1", 0, `Not used: "lambda", "Duration", "Duct"`},
		{rates, "--map rate=lambda --map repair=Duration --group-q 50%", 0, "0.75"},
		{rates, "--q 0 --map group=Duct", 2, "--group-q"},
		{rates, "--q 0 --groups " + ducts + " --map groups.q=Risk", 0, "0.5"},
		{"from,to,$(x) rate,lambda,$(x) repair\na,b,1,1,1\n", "", 2, "--map 'repair=$(x) repair'"},
	} {
		status, stdout, stderr := netrel(t, c.table, "estimate - --terminals all "+c.flags)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d and no %q in\n%s%s", c.flags, status, c.want, stdout, stderr)
		}
	}
}
