package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/run"
)

// runFlags are the options of every command that runs a method.
type runFlags struct {
	Samples   count    `group:"Stopping" placeholder:"N" help:"Stop after N samples. Alone, exactly N are drawn."`
	Precision fraction `group:"Stopping" placeholder:"0.01" help:"Stop at this relative half-width, at 95%."`
	Time      duration `group:"Stopping" placeholder:"10s" help:"Stop after this long."`
	Seed      uint64   `group:"Method" default:"1" help:"The same seed gives the same answer."`
	Workers   count    `group:"Method" placeholder:"W" help:"Batches drawn at once; one a core by default."`
	Order     string   `group:"Method" default:"auto" enum:"auto,file" help:"The order in which links are drawn: auto or file."`
	NoBounds  bool     `group:"Method" help:"Do not check a sampler against proven bounds or another method."`
	States    count    `group:"Method" placeholder:"N" help:"The exact sweep's budget of states."`
	// Plugins holds the flags that the methods declare.
	kong.Plugins
}

// options also tells of flags that none of the methods reads.
func (f *runFlags) options(c *console, methods ...string) run.Options {
	o := run.Options{
		Samples: int64(f.Samples), Precision: float64(f.Precision), Seconds: time.Duration(f.Time).Seconds(), Seed: f.Seed,
		Workers: int(f.Workers), Order: f.Order, NoBounds: f.NoBounds, States: int(f.States), Settings: map[string]string{},
	}
	for i, flag := range methodFlags() {
		given := reflect.ValueOf(f.Plugins[0]).Elem().Field(i).Interface().([]string)
		if len(given) == 0 {
			continue
		}
		if flag.Line == "" {
			given = given[len(given)-1:]
		}
		o.Settings[flag.Name] = strings.Join(given, "\n")
		if !slices.ContainsFunc(methods, func(name string) bool { return slices.Contains(flag.methods, name) }) {
			fmt.Fprintf(c.err, "note: --%s has no effect on %s.\n", flag.name(), printable(strings.Join(methods, ", ")))
		}
	}
	return o
}

// methodFlag is an option that some methods declare.
type methodFlag struct {
	run.MethodOption
	methods []string
}

func (f methodFlag) name() string { return cmp.Or(f.Line, f.Name) }

func methodFlags() (flags []methodFlag) {
	for _, m := range run.Methods() {
		for _, option := range m.Options {
			i := slices.IndexFunc(flags, func(f methodFlag) bool { return f.Name == option.Name })
			if i < 0 {
				i, flags = len(flags), append(flags, methodFlag{MethodOption: option})
			}
			flags[i].methods = append(flags[i].methods, m.Name)
		}
	}
	return flags
}

// addMethodFlags makes a struct with a field for each of them, which is how the
// parser takes flags.
func (f *runFlags) addMethodFlags() {
	var fields []reflect.StructField
	for i, flag := range methodFlags() {
		help, placeholder := "For "+strings.Join(flag.methods, " and ")+". "+flag.Summary, flag.Default
		if flag.Line != "" {
			help, placeholder = help+" Give the link ids of one, and repeat the flag for each.", "1,4"
		}
		fields = append(fields, reflect.StructField{
			Name: "Flag" + strconv.Itoa(i), Type: reflect.TypeFor[[]string](),
			Tag: reflect.StructTag(fmt.Sprintf(`name:%q group:"Method" sep:"none" placeholder:%q help:%q`, flag.name(), placeholder, help)),
		})
	}
	f.Plugins = kong.Plugins{reflect.New(reflect.StructOf(fields)).Interface()}
}

// withMethodFlags adds them to every command that runs a method.
func withMethodFlags(all *commands) *commands {
	for _, command := range reflect.ValueOf(all).Elem().Fields() {
		if runs, ok := reflect.TypeAssert[interface{ addMethodFlags() }](command.Addr()); ok {
			runs.addMethodFlags()
		}
	}
	return all
}

// count is a whole number above 0, which may be written 1e6.
type count int64

func (c *count) UnmarshalText(text []byte) error {
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil || x < 1 || x > 1<<53 || x != math.Trunc(x) {
		return fmt.Errorf("%q is not a whole number from 1 to 9e15", text)
	}
	*c = count(x)
	return nil
}

// probabilities are parted by commas, so none of them may have a decimal comma.
type probabilities []float64

func (p *probabilities) UnmarshalText(text []byte) error {
	items := strings.Split(string(text), ",")
	for i, item := range items {
		if i > 0 && items[i-1] == "0" && item != "" && strings.Trim(item, "0123456789% ") == "" {
			return fmt.Errorf("0,%s could be one value or two; write 0.%[1]s, or repeat the flag", item)
		}
		q, err := format.Probability(item)
		if err != nil {
			return err
		}
		*p = append(*p, q)
	}
	return nil
}

// fraction lies strictly between 0 and 1, and may be written 1%.
type fraction float64

func (f *fraction) UnmarshalText(text []byte) error {
	x, err := format.Probability(string(text))
	if err != nil || x == 0 || x == 1 {
		return fmt.Errorf("%q is not above 0 and below 1; 0.01 or 1%% means ±1%%", text)
	}
	*f = fraction(x)
	return nil
}

// duration is above 0. A bare number means seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil {
		parsed, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || parsed <= 0 {
		return errors.New(strconv.Quote(string(text)) + " is not a time such as 500ms, 10s or 2m")
	}
	*d = duration(parsed)
	return nil
}
