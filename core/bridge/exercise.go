package bridge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
)

func init() {
	call.Register("readExercise", readExercise)
	call.Register("markExercise", markExercise)
}

// exercise is a task for a student: to reach Target with at most Links new
// links or, without a Target, to work out the unreliability.
type exercise struct {
	Prompt string  `json:"prompt,omitempty"`
	Target float64 `json:"target,omitempty"`
	Links  int     `json:"links,omitempty"`
	// Tolerance is the relative error that a worked answer may have.
	Tolerance float64 `json:"tolerance,omitempty"`
	// Task says in words what is to be done.
	Task string `json:"task,omitempty"`
}

const defaultTolerance = 0.05

func readExercise(_ context.Context, e exercise) (exercise, error) {
	switch {
	case e.Target < 0 || e.Target >= 1:
		return e, fmt.Errorf("the target is %g, but must lie between 0 and 1", e.Target)
	case e.Target > 0 && e.Links < 1:
		return e, errors.New("a target needs links, the most new links allowed, of 1 or more")
	case e.Target == 0 && e.Links != 0:
		return e, errors.New("new links need a target above 0")
	case e.Tolerance < 0 || e.Tolerance >= 1:
		return e, fmt.Errorf("the tolerance is %g, but must lie between 0 and 1: 0.05 means 5%%", e.Tolerance)
	case e.Target > 0:
		e.Task = fmt.Sprintf("Bring the probability of failure down to %s or less by adding at most %s.", words.Figure(e.Target, 6), newLinks(e.Links))
	default:
		e.Tolerance = cmp.Or(e.Tolerance, defaultTolerance)
		e.Task = fmt.Sprintf("Work out the probability of failure to within %s.", words.Share(e.Tolerance, 2))
	}
	return e, nil
}

func newLinks(count int) string {
	if count == 1 {
		return "1 new link"
	}
	return fmt.Sprintf("%d new links", count)
}

// attempt is a student's work, with the page's answer for their network.
type attempt struct {
	Exercise exercise        `json:"exercise"`
	Original network.Network `json:"original"`
	Network  network.Network `json:"network"`
	Interval [2]float64      `json:"interval"`
	Trusted  bool            `json:"trusted"`
	Guess    string          `json:"guess"`
}

type mark struct {
	Correct  bool   `json:"correct"`
	Feedback string `json:"feedback"`
}

func markExercise(_ context.Context, a attempt) (mark, error) {
	added := len(a.Network.Links) - len(a.Original.Links)
	isDesign := a.Exercise.Target > 0
	switch {
	case !extends(a.Network, a.Original) && isDesign:
		return mark{Feedback: "Only new links count, with the usual probability, and something else has changed. Undo it, or start again."}, nil
	case !isDesign && (added != 0 || !extends(a.Network, a.Original)):
		return mark{Feedback: "The network or q is no longer as it was set. Start again."}, nil
	case added > a.Exercise.Links:
		return mark{Feedback: fmt.Sprintf("That is %s, and the limit is %d.", newLinks(added), a.Exercise.Links)}, nil
	case !a.Trusted:
		return mark{Feedback: "netrel has no trusted answer for this network, so it cannot check yours."}, nil
	case isDesign:
		return markDesign(a.Exercise.Target, a.Interval, added), nil
	}
	guess, err := number.Probability(a.Guess, "")
	return markGuess(guess, a.Interval, a.Exercise.Tolerance), err
}

// extends reports whether n is the original but for names, places and further
// links that have no probability or length of their own.
func extends(n, original network.Network) bool {
	kept := len(original.Links)
	if len(n.Links) < kept || slices.ContainsFunc(n.Links[kept:], func(l network.Link) bool { return l.Q != nil || l.Length != nil }) {
		return false
	}
	n.Links = n.Links[:kept]
	return reflect.DeepEqual(essence(n), essence(original))
}

func essence(n network.Network) network.Network {
	n.Name, n.Notation, n.Nodes = "", "", slices.Clone(n.Nodes)
	for i := range n.Nodes {
		n.Nodes[i].Label, n.Nodes[i].X, n.Nodes[i].Y = "", nil, nil
	}
	if len(n.Groups) == 0 {
		n.Groups = nil
	}
	return n
}

// rounding lets an exact value meet a target that equals it.
const rounding = 1 + 1e-9

func markDesign(target float64, u [2]float64, added int) mark {
	switch {
	case u[1] <= target*rounding:
		return mark{true, fmt.Sprintf("Target reached, with %s.", newLinks(added))}
	case u[0] <= target:
		return mark{Feedback: "Too close to tell: the target lies within the answer's interval. Aim a little lower."}
	}
	return mark{Feedback: fmt.Sprintf("Not yet: it is %s times the target. A new link helps most where it crosses the likeliest cuts.", words.Figure(u[0]/target, 3))}
}

func markGuess(guess float64, u [2]float64, tolerance float64) mark {
	near := func(x float64) bool { return x*rounding >= u[0]*(1-tolerance) && x <= u[1]*(1+tolerance)*rounding }
	direction, factor := "high", guess/u[1]
	if guess < u[0] {
		direction, factor = "low", u[0]/guess
	}
	switch {
	case near(guess):
		return mark{true, "Correct."}
	case u[1] < 0.5 && guess > 0.5:
		return mark{Feedback: "That looks like the reliability. The question asks for the probability of failure: 1 minus that."}
	case factor >= 10:
		return mark{Feedback: "Too " + direction + ", by tenfold or more. How few failures are enough?"}
	case factor >= 1.25:
		return mark{Feedback: "Too " + direction + ". Count again the ways in which it can fail."}
	}
	return mark{Feedback: "Close, but a little too " + direction + ". The smaller terms matter here."}
}
