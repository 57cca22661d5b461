package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestATimetableIsRescuedWhenItsFolderVanishes(t *testing.T) {
	temporary, folder := t.TempDir(), filepath.Join(t.TempDir(), "out")
	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	_, err := destination{[]string{filepath.Join(folder, "a.sol")}, "u"}.write([]byte("1 0\n"))

	rescued := filepath.Join(temporary, "u.sol")
	if content, _ := os.ReadFile(rescued); string(content) != "1 0\n" || err == nil || !strings.Contains(err.Error(), rescued) {
		t.Errorf("%s holds %q, and the error is %v", rescued, content, err)
	}
}
