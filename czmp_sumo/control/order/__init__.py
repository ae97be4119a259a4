"""Who passes each junction after whom: queues, room, tickets and gridlock."""
