package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"path/filepath"
	"reflect"
	"strings"
)

const module = "github.com/netrel/netrel/"

// comment is what stands above a type or a field.
type comment struct{ text, typescript string }

func (c comment) doc(indent string) string {
	if c.text == "" {
		return ""
	}
	return indent + "/** " + strings.ReplaceAll(c.text, "*/", "* /") + " */\n"
}

// comments reads from the source what reflection cannot see.
type comments struct {
	root string
	// packages holds the comments of each, under "Type." or "Type.Field".
	packages map[string]map[string]comment
}

func newComments(root string) *comments { return &comments{root, map[string]map[string]comment{}} }

// of returns the comment of a field of t, or that of t for no field.
func (c *comments) of(t reflect.Type, field string) comment {
	folder, ours := strings.CutPrefix(t.PkgPath(), module)
	if ours && c.packages[folder] == nil {
		c.packages[folder] = readComments(filepath.Join(c.root, folder))
	}
	return c.packages[folder][t.Name()+"."+field]
}

func readComments(folder string) map[string]comment {
	found := map[string]comment{}
	names, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			log.Fatal(err)
		}
		var doc *ast.CommentGroup
		owner := ""
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.GenDecl:
				doc = node.Doc
				return node.Tok == token.TYPE
			case *ast.TypeSpec:
				if owner = node.Name.Name; node.Doc != nil {
					doc = node.Doc
				}
				found[owner+"."] = parseComment(doc)
			case *ast.Field:
				for _, field := range node.Names {
					found[owner+"."+field.Name] = parseComment(node.Doc)
				}
				return false
			case *ast.FuncDecl:
				return false
			}
			return true
		})
	}
	return found
}

func parseComment(group *ast.CommentGroup) comment {
	if group == nil {
		return comment{}
	}
	c := comment{text: strings.Join(strings.Fields(group.Text()), " ")}
	for _, line := range group.List {
		if typescript, ok := strings.CutPrefix(line.Text, "//ts:type "); ok {
			c.typescript = typescript
		}
	}
	return c
}
