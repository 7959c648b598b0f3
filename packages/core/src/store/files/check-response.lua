#!lua flags=allow-oom
-- Releases the files of a response that has expired. One that lives is looked at again.
--
-- KEYS  the owner's files, the response's state
--#include redis/clock, files/files, files/uses
local files, meta = filesAt(1), KEYS[5]

local kind = redis.call('HGET', meta, 'response')
if not kind then
  releaseFiles(files, meta)
elseif kind == 'stored' then
  -- It may leave Redis for the archive before that time.
  redis.call('ZADD', files.checks, 'GT', redis.call('PEXPIRETIME', meta), meta)
end
