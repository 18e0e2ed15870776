package bridge

import (
	"strings"
	"testing"
)

func TestAScriptsInputIsChecked(t *testing.T) {
	const nodes = `"q":0.1,"nodes":[{"id":1},{"id":2}],"terminals":[1,2]`
	for _, c := range []struct{ name, body, kind, want string }{
		{"checkNetwork", `{` + nodes + `,"links":[{"from":1,"to":2}]}`, "reply", `"links":[{"from":"1","to":"2"}],"terminals":["1","2"]},"warnings":[]`},
		{"checkNetwork", `{` + nodes + `,"links":[{"from":1,"to":2},{"from":1,"to":2,"p":0.5}]}`, "reply", `network.links[1]: a link has the field \"p\"`},
		{"checkNetwork", `{` + nodes + `,"links":[],"group":[{"q":0.1}]}`, "reply", `network.group: the network has the field \"group\"`},
		{"checkNetwork", `{` + nodes + `,"links":[],"version":3}`, "error", "network.version: the file is of version 3"},
		{"checkNetwork", `{` + nodes + `,"links":[{"from":1,"to":9}]}`, "error", "network.links[0]"},
		{"checkNetwork", strings.Replace(oneLink, "0.25", "2", 1), "error", `"code":"network"`},
		{"checkNetwork", `null`, "error", "must be an object"},
		{"checkOptions", `{"seed":18446744073709552000}`, "error", "seed is 18446744073709552000, but must be a whole number"},
		{"checkOptions", `{"samples":1000.5}`, "error", "samples is 1000.5, but must be a whole number"},
		{"checkOptions", `{"paths":[null]}`, "error", "must be a list"},
		{"checkOptions", `{"sample":5}`, "reply", `"options":{},"warnings":[{"code":"unknown-option"`},
		{"checkOptions", `{"Seed":0,"precision":null,"settings":{"alpha":"kl"}}`, "reply", `{"seed":0,"settings":{"alpha":"kl"}}`},
	} {
		if m := ask(c.name, c.body); m.Kind != c.kind || !strings.Contains(m.Body, c.want) {
			t.Errorf("%s: got %s %s, want %s", c.body, m.Kind, m.Body, c.want)
		}
	}
}
