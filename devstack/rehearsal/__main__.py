import sys

from devstack.rehearsal.command import main

sys.exit(main(sys.argv[1:]))
