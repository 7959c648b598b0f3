#!lua
-- Stores one piece of a reserved file. A piece that comes too late makes no key that nothing would remove.
--
-- KEYS  the owner's file records, the file
-- ARGV  id, the piece's name, its bytes
if redis.call('HEXISTS', KEYS[1], 'size:' .. ARGV[1]) == 1 then redis.call('HSET', KEYS[2], ARGV[2], ARGV[3]) end
