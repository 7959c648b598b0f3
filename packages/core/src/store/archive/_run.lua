-- A partition's marker is a hash:
--   id       the archive that it belongs to
--   swept    the run of the Redis server in which every owner was compared with PostgreSQL. Any other run may have
--            begun from an older file
--   whole    that has been done at least once, so Redis has not been empty since
--   scanned  every owner from before the archive has been listed for a copy
local function currentRun()
  return string.match(redis.call('INFO', 'server'), 'run_id:(%x+)') or 'unknown'
end
