// Runs the `go` example on each Go file in a folder, and compares its tokens with those of go/scanner.
// scripts/go-agreement starts it.
//
// A written token must have the same kind and the same bytes. A semicolon that is put in must have the
// same line, because versions of Go disagree on whether it stands before or after a comment. Where
// go/scanner finds an error, the example must find one too.
package main

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var literals = map[token.Token]string{
	token.IDENT: "Name", token.INT: "Int", token.FLOAT: "Float",
	token.IMAG: "Imaginary", token.CHAR: "Rune", token.STRING: "String",
}

const inserted = "Semicolon on line "

func expected(source []byte) (tokens []string, isValid bool) {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var reference scanner.Scanner
	reference.Init(file, source, nil, 0)
	for {
		position, kind, text := reference.Scan()
		start := file.Offset(position)
		name, length := literals[kind], len(text)
		switch {
		case kind == token.EOF:
			return tokens, reference.ErrorCount == 0
		case kind == token.SEMICOLON && text == "\n":
			tokens = append(tokens, fmt.Sprint(inserted, file.PositionFor(position, false).Line))
			continue
		case kind.IsKeyword():
			name = "Keyword"
		case kind.IsOperator():
			name, length = "Operator", len(kind.String())
		case strings.HasPrefix(text, "`"):
			// The text of a raw string comes without its carriage returns.
			length = bytes.IndexByte(source[start+1:], '`') + 2
		}
		tokens = append(tokens, fmt.Sprintf("%s %d..%d", name, start, start+length))
	}
}

func found(example, path string) (tokens []string, isValid bool) {
	output, failure := exec.Command(example, path).Output()
	lines := strings.Split(string(output), "\n")
	for _, line := range lines[:len(lines)-1] {
		fields := strings.SplitN(line, " ", 4)
		place, span, name := fields[0], fields[1], fields[2]
		if strings.HasPrefix(name, "Err(") {
			return nil, false
		} else if name == "Semicolon" {
			tokens = append(tokens, inserted+strings.Split(place, ":")[0])
		} else {
			tokens = append(tokens, name+" "+span)
		}
	}
	return tokens, failure == nil
}

// Returns "" if the lists are the same.
func firstDifference(theirs, ours []string) string {
	theirs, ours = append(theirs, "the end"), append(ours, "the end")
	for index, wanted := range theirs {
		if ours[index] != wanted {
			return fmt.Sprintf("go/scanner has %s, the example %s", wanted, ours[index])
		}
	}
	return ""
}

func main() {
	example, folder := os.Args[1], os.Args[2]
	var valid, invalid, failed, tokens, semicolons int
	compare := func(path string, entry fs.DirEntry, failure error) error {
		if failure != nil || !entry.Type().IsRegular() || filepath.Ext(path) != ".go" {
			return failure
		}
		source, failure := os.ReadFile(path)
		if failure != nil {
			return failure
		}
		theirs, theyAccept := expected(source)
		ours, weAccept := found(example, path)
		if theyAccept != weAccept {
			failed++
			fmt.Printf("%s: valid for go/scanner: %t, for the example: %t\n", path, theyAccept, weAccept)
		} else if !theyAccept {
			invalid++
		} else if difference := firstDifference(theirs, ours); difference != "" {
			failed++
			fmt.Printf("%s: %s\n", path, difference)
		} else {
			valid++
			tokens += len(theirs)
			semicolons += strings.Count(strings.Join(theirs, "\n"), inserted)
		}
		return nil
	}
	// The separator makes the walk follow a folder that is a link, as Debian's is.
	if failure := filepath.WalkDir(folder+string(filepath.Separator), compare); failure != nil {
		log.Fatal(failure)
	}
	fmt.Printf("%d files have the same %d tokens, of which %d are semicolons that were put in\n", valid, tokens, semicolons)
	fmt.Printf("both find errors in %d files\n", invalid)
	fmt.Printf("%d passed, %d failed\n", valid+invalid, failed)
	if failed > 0 || valid == 0 {
		os.Exit(1)
	}
}
