#!lua
-- Stores a summary, unless the chat was cleared, its branch changed, or another job moved the summary on.
--
-- KEYS  the conversation's
-- ARGV  `created`, `first`, `branch` and `summary` (or '') as the job found them, then the new summary
-- Returns 1 or 0
--#include redis/clock, conversations/state, conversations/changed
for i, value in ipairs({ readState('created', 'first', 'branch', 'summary') }) do
  if (value or '') ~= ARGV[i] then return 0 end
end
redis.call('HSET', KEYS[1], 'summary', ARGV[5])
noteChange()
return 1
