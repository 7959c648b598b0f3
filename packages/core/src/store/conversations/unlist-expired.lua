#!lua flags=allow-oom
-- Takes responses that are gone out of their owner's index.
--
-- KEYS  the owner's responses, then meta for each
-- ARGV  the id of each
for i, id in ipairs(ARGV) do
  if redis.call('EXISTS', KEYS[i + 1]) == 0 then redis.call('ZREM', KEYS[1], id) end
end
