@rem The scripts of package.json begin with `exec`, so that no POSIX shell stands between npm and
@rem Node to swallow signals. cmd.exe has no such command, and finds this file in its place.
@%*
