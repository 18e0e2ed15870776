// Command typescript prints the page's types for the calls of package bridge,
// in one namespace for each Go package. It runs from the root of the repository.
//
// A pointer may be null, and omitempty makes a field optional. So is every field
// of a named type inside a request, if no reply holds that type. A line
//
//	//ts:type "exact" | "bounds"
//
// in the comment of a field or a type gives its TypeScript outright.
package main

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"

	_ "github.com/netrel/netrel/core/bridge" // registers the calls
	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

func main() { fmt.Print(generate(call.All, newComments("."))) }

type generator struct {
	comments *comments
	// declared holds the declarations by namespace and name.
	declared map[string]map[string]string
	// lenient makes the fields of the types declared from now on optional.
	lenient bool
}

func generate(calls map[string]call.Call, c *comments) string {
	g := &generator{comments: c, declared: map[string]map[string]string{}}
	names := slices.Sorted(maps.Keys(calls))
	outputs := map[string]string{}
	for _, name := range names {
		update := "never"
		if t := calls[name].Update; t != nil {
			update = g.typeOf(indirect(t))
		}
		outputs[name] = fmt.Sprintf("    reply: %s;\n    update: %s;\n", g.typeOf(indirect(calls[name].Reply)), update)
	}
	g.typeOf(reflect.TypeFor[network.Problem]()) // travels with an error
	g.lenient = true
	var b strings.Builder
	b.WriteString("// Generated from Go by `./build.sh types`. Do not edit.\n\nexport interface Calls {\n")
	for _, name := range names {
		fmt.Fprintf(&b, "  %s: {\n    request: %s;\n%s  };\n", name, g.request(calls[name].Request), outputs[name])
	}
	b.WriteString("}\n")
	for _, namespace := range slices.Sorted(maps.Keys(g.declared)) {
		fmt.Fprintf(&b, "\nexport declare namespace %s {\n", namespace)
		for _, name := range slices.Sorted(maps.Keys(g.declared[namespace])) {
			b.WriteString(g.declared[namespace][name])
		}
		b.WriteString("}\n")
	}
	return b.String()
}

func indirect(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// request writes a request's own fields in place, where they stay required.
func (g *generator) request(t reflect.Type) string {
	switch {
	case t.Kind() != reflect.Struct || t == reflect.TypeFor[network.Network]():
		return g.typeOf(t)
	case t.NumField() == 0:
		return "null"
	}
	return g.object(t, false, "    ")
}

func (g *generator) typeOf(t reflect.Type) string {
	if t == reflect.TypeFor[json.RawMessage]() {
		return "unknown"
	}
	if t.Name() == "" || !strings.HasPrefix(t.PkgPath(), module) {
		return g.underlying(t)
	}
	namespace, name := path.Base(t.PkgPath()), t.Name()
	if g.declared[namespace] == nil {
		g.declared[namespace] = map[string]string{}
	}
	if _, seen := g.declared[namespace][name]; !seen {
		g.declared[namespace][name] = "" // a type may hold itself
		c, body := g.comments.of(t, ""), g.underlying(t)
		declaration := fmt.Sprintf("type %s = %s;", name, cmp.Or(c.typescript, body))
		if t.Kind() == reflect.Struct && c.typescript == "" {
			declaration = fmt.Sprintf("interface %s %s", name, body)
		}
		g.declared[namespace][name] = c.doc("  ") + "  " + declaration + "\n"
	}
	return namespace + "." + name
}

func (g *generator) underlying(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "boolean"
	case reflect.String:
		return "string"
	case reflect.Interface:
		return "unknown"
	case reflect.Pointer:
		if t.Elem() == reflect.TypeFor[network.Network]() { // a pointer only to share it
			return g.typeOf(t.Elem())
		}
		return g.typeOf(t.Elem()) + " | null"
	case reflect.Slice:
		if t.Elem().Kind() == reflect.Uint8 {
			return "string" // base64
		}
		return "ReadonlyArray<" + g.typeOf(t.Elem()) + ">"
	case reflect.Array:
		return "readonly [" + strings.Join(slices.Repeat([]string{g.typeOf(t.Elem())}, t.Len()), ", ") + "]"
	case reflect.Map:
		return "Readonly<Record<string, " + g.typeOf(t.Elem()) + ">>"
	case reflect.Struct:
		return g.object(t, g.lenient, "  ")
	}
	return "number"
}

func (g *generator) object(t reflect.Type, optional bool, indent string) string {
	return "{\n" + g.fields(t, optional, indent+"  ") + indent + "}"
}

func (g *generator) fields(t reflect.Type, optional bool, indent string) string {
	var b strings.Builder
	for f := range t.Fields() {
		name, flags, _ := strings.Cut(f.Tag.Get("json"), ",")
		if f.Anonymous && name == "" && indirect(f.Type).Kind() == reflect.Struct {
			b.WriteString(g.fields(indirect(f.Type), optional || f.Type.Kind() == reflect.Pointer, indent))
			continue
		}
		if name == "-" || !f.IsExported() {
			continue
		}
		mark := ""
		if optional || strings.Contains(flags, "omit") {
			mark, f.Type = "?", indirect(f.Type)
		}
		c := g.comments.of(t, f.Name)
		fmt.Fprintf(&b, "%s%sreadonly %q%s: %s;\n", c.doc(indent), indent, cmp.Or(name, f.Name), mark, cmp.Or(c.typescript, g.typeOf(f.Type)))
	}
	return b.String()
}
