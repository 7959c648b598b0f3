#!lua
-- Replaces a conversation's metadata, if the conversation exists.
--
-- KEYS  the conversation's
-- ARGV  metadata
--#include redis/clock, conversations/state, conversations/changed
if not readState('created') then return end
redis.call('HSET', KEYS[1], 'metadata', ARGV[1])
noteChange()
