package bridge

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/internal/json"
)

func init() {
	call.Register("checkNetwork", checkNetwork)
	call.Register("checkOptions", checkOptions)
}

type object = map[string]json.RawMessage

type checkedNetwork struct {
	Network  *network.Network `json:"network"`
	Warnings []run.Warning    `json:"warnings"`
}

// checkNetwork reads a script's network as the file that it would make.
func checkNetwork(_ context.Context, value json.RawMessage) (*checkedNetwork, error) {
	var fields object
	if json.Unmarshal(value, &fields) != nil || fields == nil {
		return nil, fmt.Errorf("the network is %.40s, but must be an object with nodes, links and terminals", value)
	}
	fields["format"] = json.RawMessage(`"netrel"`)
	file, locate := onePerLine(fields)
	imported, err := format.Read(file, "", format.Options{})
	if err != nil {
		// The model's own faults come as a list that a program can act on.
		var n network.Network
		if json.Unmarshal(value, &n) == nil && n.Validate() != nil {
			return nil, n.Validate()
		}
		return nil, errors.New(locate(err.Error()))
	}
	checked := &checkedNetwork{withLists(imported.Network), []run.Warning{}}
	for _, notice := range imported.Notices {
		checked.Warnings = append(checked.Warnings, run.Warning{Code: notice.Code, Message: locate(notice.Message)})
	}
	return checked, nil
}

// onePerLine writes each field, and each item of a list, on a line of its own.
// locate then turns the "line 7" of a message into "network.links[2]".
func onePerLine(fields object) (file []byte, locate func(message string) string) {
	var b bytes.Buffer
	paths := []string{"network"}
	line := func(path, separator string, text []byte) {
		paths = append(paths, "network"+path)
		fmt.Fprintf(&b, "%s\n%s", separator, text)
	}
	separator := "{"
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		key, _ := json.Marshal(name)
		line("."+name, separator, append(key, ':'))
		separator = ","
		var items []json.RawMessage
		if json.Unmarshal(fields[name], &items) != nil || len(items) == 0 {
			b.Write(fields[name])
			continue
		}
		before := "["
		for i, item := range items {
			line(fmt.Sprintf(".%s[%d]", name, i), before, item)
			before = ","
		}
		b.WriteByte(']')
	}
	return append(b.Bytes(), '}'), func(message string) string {
		place, rest, _ := strings.Cut(message, ":")
		n, _ := strconv.Atoi(strings.TrimPrefix(strings.ToLower(place), "line "))
		if n < 1 || n > len(paths) {
			return message
		}
		return paths[n-1] + ":" + rest
	}
}

type checkedOptions struct {
	// Options are those that were given, with any method's own under settings.
	//ts:type run.Options
	Options map[string]any `json:"options"`
	// Warnings tell of names that are unknown, and were left out.
	Warnings []run.Warning `json:"warnings"`
}

// checkOptions checks the names and types of options from a script, an
// attribute or a link. The run itself checks their values.
func checkOptions(_ context.Context, given object) (*checkedOptions, error) {
	types := map[string]reflect.Type{}
	for f := range reflect.TypeFor[run.Options]().Fields() {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "-" {
			types[name] = f.Type
		}
	}
	for _, m := range run.Methods() {
		for _, option := range m.Options {
			if types[option.Name] == nil {
				types[option.Name] = nil // known, and no field
			}
		}
	}
	checked, settings := &checkedOptions{map[string]any{}, []run.Warning{}}, map[string]string{}
	for _, written := range slices.Sorted(maps.Keys(given)) {
		name, value := strings.ToLower(written), given[written]
		t, known := types[name]
		switch {
		case !known:
			message := fmt.Sprintf("there is no option %.40q; choose from %s", written, strings.Join(slices.Sorted(maps.Keys(types)), ", "))
			checked.Warnings = append(checked.Warnings, run.Warning{Code: "unknown-option", Message: message})
		case string(value) == "null" || len(value) == 0:
		case t == nil:
			settings[name] = strings.Trim(string(value), `"`)
		case !fits(value, t):
			return nil, fmt.Errorf("%s is %.40s, but must be %s", name, value, describe(t))
		case name == "settings":
			_ = json.Unmarshal(value, &settings) // it fits
		default:
			checked.Options[name] = value
		}
	}
	if len(settings) > 0 {
		checked.Options["settings"] = settings
	}
	return checked, nil
}

// fits is stricter than decoding, which lets a whole number overflow and takes
// null for an empty list.
func fits(value json.RawMessage, t reflect.Type) bool {
	var err error
	switch t.Kind() {
	case reflect.Uint64:
		_, err = strconv.ParseUint(string(value), 10, 64)
	case reflect.Int, reflect.Int64:
		_, err = strconv.ParseUint(string(value), 10, 63)
	case reflect.Slice:
		var items []json.RawMessage
		return json.Unmarshal(value, &items) == nil && items != nil &&
			!slices.ContainsFunc(items, func(item json.RawMessage) bool { return !fits(item, t.Elem()) })
	default:
		err = json.Unmarshal(value, reflect.New(t).Interface())
	}
	return err == nil
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Uint64:
		return "a whole number from 0 to 2⁶⁴ − 1"
	case reflect.Int, reflect.Int64:
		return "a whole number from 0 to 9e15"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a list, each item of it " + describe(t.Elem())
	case reflect.Map:
		return "an object, each value in it " + describe(t.Elem())
	}
	return "text"
}
