//go:build !unix

package walk

import "os"

const directoryFlags = os.O_RDONLY
