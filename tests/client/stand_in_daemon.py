"""Answers as lcdfbd does in cases that the simulator cannot be held in.

The panel's backlight fails every change, and its state is the one given. Like a daemon before
1.6, it takes no steps. It prints the controls that it is given.

    stand_in_daemon.py SOCKET STATE
"""
import json
import os
import select
import socket
import sys

path, state = sys.argv[1:]
PANEL = {"name": "a", "module": "m", "controller": "c", "interface": "i", "width": 8, "height": 8,
         "levels": 2, "framebuffer": "", "dither": "none", "simulated": True}
ERROR = "backlight: the line is busy"
frame, failed, watchers = 0, set(), []


def send(peer, parameters, **more):
    peer.sendall(json.dumps({"parameters": parameters, **more}).encode() + b"\0")


def report(peer):
    send(peer, {"frame": frame, "state": state, **({"error": ERROR} if failed else {})},
         continues=True)


def answer(peer, method, parameters):
    global frame
    if method == "ListPanels":
        send(peer, {"panels": [PANEL]})
    elif method == "GetStatus":
        status = {"name": "a", "state": state, "controls": {"contrast": 10}, "surfaces": 0}
        send(peer, {"panels": [status]})
    elif "relative" in parameters:
        send(peer, {"parameter": "relative"}, error="org.varlink.service.InvalidParameter")
    elif method == "Watch":
        watchers.append(peer)
        report(peer)
    elif method == "Wait" and parameters["frame"] in failed:
        send(peer, {"message": ERROR}, error="org.lcdfb.Display.PanelFailed")
    elif method == "Wait":
        send(peer, {})
    else:
        frame += 1
        print(parameters.get("controls"), flush=True)
        if "backlight" in parameters.get("controls", {}):
            failed.add(frame)
        for watcher in watchers:
            report(watcher)
        if method == "CreateSurface":
            memory = os.memfd_create("surface")
            os.ftruncate(memory, 64)
            reply = {"parameters": {"surface": 1, "width": 8, "height": 8, "stride": 8}}
            socket.send_fds(peer, [json.dumps(reply).encode() + b"\0"], [memory])
        else:
            send(peer, {"frame": frame})


listener = socket.socket(socket.AF_UNIX)
listener.bind(path)
listener.listen()
print("ready", flush=True)
peers = [listener]
while True:
    for ready in select.select(peers, [], [])[0]:
        if ready is listener:
            peers.append(listener.accept()[0])
        elif message := ready.recv(4096):
            call = json.loads(message.rstrip(b"\0"))
            answer(ready, call["method"].rpartition(".")[2], call["parameters"])
        else:
            sys.exit()
