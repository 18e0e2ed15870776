package native

import (
	"errors"
	"fmt"

	"github.com/netrel/netrel/core/network"
)

// Places holds the line of each node, link, group and terminal, by the name
// that a [network.Problem] gives to its part.
type Places map[string][]int

// Add keeps the line of a part's next item.
func (p Places) Add(part string, line int) { p[part] = append(p[part], line) }

// Validate is [network.Network.Validate] with the line before each message.
func (p Places) Validate(n *network.Network) error {
	problems, found := errors.AsType[network.Problems](n.Validate())
	if !found {
		return nil
	}
	for i, problem := range problems {
		if lines := p[problem.Part]; problem.Index >= 0 && problem.Index < len(lines) {
			problems[i].Message = fmt.Sprintf("line %d: %s", lines[problem.Index], problem.Message)
		}
	}
	return problems
}
