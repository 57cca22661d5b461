// Package format reads and writes users' files: instances and timetables.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxFileSize bounds a file that is read, in bytes.
const maxFileSize = 256 << 20

// Error is a fault in a user's file.
type Error struct {
	Path  string
	Line  int // from 1, or 0 if the fault is the whole file's
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.Path, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Cause)
}

// systemError words a failure of the operating system as a fault of path.
func systemError(path, action string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return &Error{Path: path, Cause: fmt.Sprintf("cannot %s it: %v", action, err)}
}

// text is a decoded file whose lines end in "\n".
type text struct {
	path    string
	content string
}

func readText(path string) (text, error) {
	file, err := os.Open(path)
	if err != nil {
		return text{}, systemError(path, "open", err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if err != nil {
		return text{}, systemError(path, "read", err)
	}
	if len(data) > maxFileSize {
		return text{}, &Error{Path: path, Cause: fmt.Sprintf("the file is larger than %d MiB, which is Atoll's limit", maxFileSize>>20)}
	}
	return decode(path, data)
}

// decode takes UTF-8, or UTF-16 with a byte-order mark, with any line ending.
func decode(path string, data []byte) (text, error) {
	data, _, err := transform.Bytes(xunicode.BOMOverride(encoding.Nop.NewDecoder()), data)
	if err != nil {
		return text{}, systemError(path, "decode", err)
	}
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end-of-file mark of DOS
	t := text{path, strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(data))}
	if at := strings.IndexFunc(t.content, func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }); at >= 0 {
		return text{}, t.errorf(1+strings.Count(t.content[:at], "\n"),
			"byte 0x%02x is not text; the file is binary, damaged, or UTF-16 without a byte-order mark", t.content[at])
	}
	if strings.TrimSpace(t.content) == "" {
		return text{}, t.errorf(1, "the file is empty")
	}
	return t, nil
}

func (t text) errorf(line int, cause string, args ...any) error {
	return &Error{t.path, line, fmt.Sprintf(cause, args...)}
}

// lines yields each line that is not blank, with its number.
func (t text) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(t.content) {
			number++
			if line = strings.TrimSpace(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// lastLine returns the number of the last line that is not blank.
func (t text) lastLine() int {
	return 1 + strings.Count(strings.TrimRightFunc(t.content, unicode.IsSpace), "\n")
}

// split returns the fields of a line, if it has exactly n.
func split(line string, n int) (fields []string, ok bool) {
	fields = make([]string, 0, n)
	for field := range strings.FieldsSeq(line) {
		if len(fields) == n {
			return nil, false
		}
		fields = append(fields, field)
	}
	return fields, len(fields) == n
}

// maxNumber bounds every id and count in a file.
const maxNumber = 999_999_999

func isDigits(field string) bool {
	return field != "" && !strings.ContainsFunc(field, func(r rune) bool { return r < '0' || r > '9' })
}

// number reads a whole number. The caller says what it is, as in "an exam number".
func (t text) number(line int, field, what string) (int, error) {
	if !isDigits(field) {
		return 0, t.errorf(line, "%s is not %s", Quote(field), what)
	}
	n, err := strconv.Atoi(field)
	if err != nil || n > maxNumber {
		return 0, t.errorf(line, "%s is too large for %s; the limit is %d", Quote(field), what, maxNumber)
	}
	return n, nil
}

// Quote makes a piece of a user's file safe and short enough for a message.
func Quote(s string) string {
	const most = 40
	if len(s) > most {
		return strconv.Quote(s[:most]) + "..."
	}
	return strconv.Quote(s)
}
