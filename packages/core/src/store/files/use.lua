#!lua flags=allow-oom
-- Ties files to a conversation or a response, if that exists. Those that are gone are passed over.
--
-- KEYS  the owner's files, the conversation's state
-- ARGV  a response's greatest age in ms; then ids
--#include redis/clock, files/files, files/uses
local files, meta = filesAt(1), KEYS[5]

if redis.call('EXISTS', meta) == 0 then return end
local now, ids = nowMs(), {}
for i = 2, #ARGV do
  if infoOf(files, ARGV[i], now) then ids[#ids + 1] = ARGV[i] end
end
useFiles(files, meta, ids, ARGV[1])
